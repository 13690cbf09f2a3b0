// The files that TypeScript means by imports that Node would not find.
import { isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { NODE_MODULES, statOf } from "../../project/files";
import { isOwnCode } from "../../project/own-code";
import { isScriptFile } from "../../compiler/parse/dialects";
import type { Tsconfig } from "../../project/tsconfig";
import { aliasedPaths, inputFor, tsconfigFor } from "./tsconfig";

const EXTENSIONS = [".ts", ".tsx", ".js", ".jsx"];
const TYPESCRIPT_FILE = /\.[cm]?tsx?$/i;
const JAVASCRIPT_NAME = /\.[cm]?jsx?$/;
const RELATIVE = /^\.\.?(?:\/|$)/;
const ABSOLUTE_OR_URL = /^(?:[\\/]|[a-z]+:)/i;
const FOLDER = /(?:^|[\\/])\.{0,2}$/;

/** Most files are imported many times. What is missing is not kept, as the program may yet write it. */
const knownFiles = new Set<string>();

/** Whether the hooks compile a file, and resolve its imports as TypeScript does. */
export function isOurs(filename: string): boolean {
  return isScriptFile(filename) && !NODE_MODULES.test(filename) && !isOwnCode(filename);
}

/** For `./a.js` that means `a.ts`, a path without its extension, and the `paths` of tsconfig.json. */
export function typeScriptTarget(
  specifier: string,
  importer: string | undefined,
): string | undefined {
  if (!importer) return undefined;
  const isPath = RELATIVE.test(specifier) || path.isAbsolute(specifier);
  if (!isPath) return aliasTarget(specifier, importer);
  const isTypeScript = TYPESCRIPT_FILE.test(importer);
  if (!isTypeScript && !(JAVASCRIPT_NAME.test(specifier) && isOurs(importer))) return undefined;
  const written = path.resolve(path.dirname(importer), specifier);
  return isFile(written) ? undefined : fileMeantBy(written, FOLDER.test(specifier));
}

/** The same for `import`, where a path is a URL: it may have escapes, a query and a fragment. */
export function typeScriptUrl(specifier: string, importer: string | undefined): string | undefined {
  if (!importer) return undefined;
  const [, name = "", suffix = ""] = /^(.?[^?#]*)(.*)$/s.exec(specifier) ?? [];
  const target = typeScriptTarget(pathInUrl(name, importer) ?? name, importer);
  return target && pathToFileURL(target).href + suffix;
}

/** The path in a relative or absolute URL. Nothing for the name of a package. */
export function pathInUrl(specifier: string, importer: string): string | undefined {
  if (!RELATIVE.test(specifier) && !/^(?:\/|file:)/i.test(specifier)) return undefined;
  try {
    return fileURLToPath(new URL(specifier, pathToFileURL(importer)));
  } catch {
    // Node says what is wrong with it.
    return undefined;
  }
}

/** For `#a/dep.js`, once Node has followed the `imports` of package.json to a file that is missing. */
export function subpathTarget(
  specifier: string,
  importer: string | undefined,
  error: unknown,
): string | undefined {
  if (!importer || !specifier.startsWith("#") || !TYPESCRIPT_FILE.test(importer)) return undefined;
  // Only the message has the path, in the errors of both module systems.
  const [, missing] =
    /^(?:Cannot find module|Directory import) '(.+?)'(?: imported| is not|$)/m.exec(
      (error as Error).message,
    ) ?? [];
  if (!missing || !path.isAbsolute(missing)) return undefined;
  const input = inputFor(missing, importer);
  return fileMeantBy(missing) ?? (input && fileMeantBy(input));
}

function aliasTarget(specifier: string, importer: string): string | undefined {
  if (!isOurs(importer) || isBuiltin(specifier) || ABSOLUTE_OR_URL.test(specifier)) {
    return undefined;
  }
  const tsconfig = tsconfigCovering(importer);
  for (const candidate of tsconfig ? aliasedPaths(tsconfig, specifier) : []) {
    const written = path.resolve(candidate);
    // Node finds a package under its own name, and minds its `exports`.
    if (written.endsWith(path.join("node_modules", specifier))) return undefined;
    const target = isFile(written) ? written : (fileMeantBy(written) ?? mainOf(written));
    // Such a path gives a package its types, or a wrapper has the name of the package it wraps.
    if (target && !/\.d\.[cm]?ts$/.test(target) && target !== importer) return target;
  }
  return undefined;
}

function tsconfigCovering(importer: string): Tsconfig | undefined {
  if (TYPESCRIPT_FILE.test(importer)) return tsconfigFor(importer);
  try {
    const tsconfig = tsconfigFor(importer);
    return tsconfig?.config.compilerOptions?.allowJs ? tsconfig : undefined;
  } catch {
    // JavaScript runs whatever the state of a tsconfig.json above it.
    return undefined;
  }
}

function fileMeantBy(written: string, isFolder = false): string | undefined {
  const asFile = [
    written.replace(/\.([cm]?)js(x?)$/, ".$1ts$2"),
    written.replace(/\.js$/, ".tsx"),
    ...EXTENSIONS.map((extension) => written + extension),
  ];
  const asFolder = EXTENSIONS.map((extension) => path.join(written, `index${extension}`));
  return [...(isFolder ? [] : asFile), ...asFolder].find(isFile);
}

function mainOf(folder: string): string | undefined {
  try {
    return isFile(path.join(folder, "package.json")) ? require.resolve(folder) : undefined;
  } catch {
    return undefined;
  }
}

function isFile(file: string): boolean {
  if (!knownFiles.has(file) && statOf(file)?.isFile()) knownFiles.add(file);
  return knownFiles.has(file);
}
