import path from "node:path";
import { statOf } from "../../io/files";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx"];

/**
 * The file that TypeScript means by a relative import that Node would not find: `./a.js` for
 * `a.ts`, or a path without its extension.
 */
export function typeScriptTarget(
  specifier: string,
  importer: string | undefined,
): string | undefined {
  if (!importer || !/\.[cm]?tsx?$/i.test(importer) || !/^\.\.?(?:\/|$)/.test(specifier))
    return undefined;
  const written = path.resolve(path.dirname(importer), specifier);
  if (isFile(written)) return undefined;
  const isFolder = /(?:^|\/)\.{0,2}$/.test(specifier);
  const asFile = [
    written.replace(/\.([cm]?)js(x?)$/, ".$1ts$2"),
    written.replace(/\.js$/, ".tsx"),
    ...EXTENSIONS.map((extension) => written + extension),
  ];
  const asFolder = EXTENSIONS.map((extension) => path.join(written, `index${extension}`));
  return [...(isFolder ? [] : asFile), ...asFolder].find(isFile);
}

function isFile(file: string): boolean {
  return statOf(file)?.isFile() ?? false;
}
