import { statOf } from "../files";

/** For a host to test on its own. It has no flag, as older versions of esbuild drop flags. */
export const SCRIPT_FILE = /\.[cmCM]?[jtJT][sS][xX]?$/;

const DATA_QUERY = /[?&](?:raw|url)(?:[&#]|$)/;

// esbuild's loaders, Rolldown's module types and the `type` of an import share these names.
const DATA_TYPE = /^(?:text|bytes|binary|base64|dataurl|asset|file|copy|empty|json|css)$/;

/** The file that a bundler's id for a module names, without a query or a fragment. */
export function fileOf(id: string): string {
  if (!/[?#]/.test(id)) return id;
  // A folder's name may hold these marks, and a query may hold slashes. Only the disk can tell.
  for (const { index } of id.matchAll(/[?#]|$/g)) {
    if (statOf(id.slice(0, index))?.isFile()) return id.slice(0, index);
  }
  return id.replace(/\?.*|(?<=\.\w+)#.*/s, "");
}

/** Whether the query of an import asks for the file's text or address. */
export function isDataQuery(query: string): boolean {
  return DATA_QUERY.test(query);
}

/** Whether a module of this type is something other than code. */
export function isDataType(type: string | undefined): boolean {
  return type !== undefined && DATA_TYPE.test(type);
}
