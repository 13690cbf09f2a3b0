import path from "node:path";
import { PipewrightError } from "../../compiler/errors";
import { NODE_MODULES } from "../files";
import type { BundlerOptions, Pattern } from "./options";

type Matcher = (name: string) => boolean;
type Picomatch = (glob: string, options: { dot: boolean; nocase: boolean }) => Matcher;

/** `query` is what follows the file's name in the id of a module. */
export type Filter = (file: string, query?: string) => boolean;

/** Tells the files that `include` and `exclude` choose. */
export function filterOf({ include, exclude = NODE_MODULES }: BundlerOptions): Filter {
  const included = matchersOf("include", include);
  const excluded = matchersOf("exclude", exclude);
  return (file, query = "") => {
    const name = withSlashes(file);
    const matches = (matcher: Matcher): boolean =>
      matcher(name) || (query !== "" && matcher(name + query));
    return !excluded.some(matches) && (included.length === 0 || included.some(matches));
  };
}

function matchersOf(option: string, patterns: Pattern | undefined): Matcher[] {
  return [patterns ?? []].flat().map((pattern) => {
    // Unlike `test`, `search` keeps no state in a global expression.
    if (pattern instanceof RegExp) return (name) => name.search(pattern) >= 0;
    if (typeof pattern === "string") return globMatcher(pattern);
    const valid = "a glob, a regular expression, or a list of them";
    throw new PipewrightError(`Invalid ${option} ${JSON.stringify(pattern)}. It must be ${valid}.`);
  });
}

function globMatcher(glob: string): Matcher {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few builds have a glob
  const picomatch = require("picomatch") as Picomatch;
  const folder = withPlainRoot(withSlashes(process.cwd())).replace(/[$()*+?[\]^{|}]/g, "\\$&");
  const pattern = withPlainRoot(withSlashes(glob));
  const isRooted = glob.startsWith("**") || path.win32.isAbsolute(glob);
  const matches = picomatch(isRooted ? pattern : path.posix.join(folder, pattern), {
    dot: true,
    // The working folder is spelled as the user typed it, and a module as it is on the disk.
    nocase: process.platform === "win32",
  });
  return (name) => matches(withPlainRoot(name));
}

/** One spelling for the roots of Windows: `c:` and `//?/C:` give `C:`, and `//server` gives `/server`. */
function withPlainRoot(name: string): string {
  return name
    .replace(/^\/\/\?\/(?:UNC(?=\/))?|^\/(?=\/)/, "")
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

function withSlashes(name: string): string {
  return name.replaceAll("\\", "/");
}
