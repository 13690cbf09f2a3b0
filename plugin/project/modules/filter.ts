import path from "node:path";
import { PipewrightError } from "../../compiler/errors";
import { NODE_MODULES } from "../files";
import type { BundlerOptions, Pattern } from "./options";

type Matcher = (name: string) => boolean;
type Picomatch = (glob: string, options: { dot: boolean }) => Matcher;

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
  const folder = withSlashes(process.cwd()).replace(/[$()*+?[\]^{|}]/g, "\\$&");
  const pattern = withSlashes(glob);
  const isRooted = glob.startsWith("**") || path.isAbsolute(glob);
  return picomatch(isRooted ? pattern : path.posix.join(folder, pattern), { dot: true });
}

function withSlashes(name: string): string {
  return name.replaceAll("\\", "/");
}
