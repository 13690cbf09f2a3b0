import { manifestFor } from "../../project/settings";

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+[\\/]/;

/** Whether a file belongs to a dependency that was not written for Pipewright. */
export function isForeign(filename: string | undefined): boolean {
  const [folder] = PACKAGE_FOLDER.exec(filename ?? "") ?? [];
  if (folder === undefined) return false;
  // The nearest package.json may be a stub that only sets `type`.
  return ![filename, `${folder}package.json`].some((file) => manifestFor(file).namesPipewright);
}
