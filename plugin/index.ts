import { compile } from "./compile";
import { settingsFor } from "./hosts/settings";
import { checkOptions, type Options } from "./options";
import { isCandidate } from "./parse/candidates";
import { unchanged } from "./text/rewritten";
import { sourceMapOf, type SourceMap } from "./text/source-map";

export { PipewrightError } from "./errors";
export type { Options, SourceMap };

export interface TransformOptions extends Options {
  /** Selects the dialect by its extension and the nearest package.json, and appears in errors. */
  filename?: string;
  /** Default: `false`. */
  sourceMap?: boolean;
}

export interface TransformResult {
  code: string;
  /** Null unless `sourceMap` is set. */
  map: SourceMap | null;
}

const TRANSFORM_KEYS = ["filename", "sourceMap"];

/**
 * Rewrites the pipelines and then-chains of `source`, and leaves all else as it is.
 * @throws {PipewrightError} for a fault in the source or the options.
 */
export function transform(source: string, options: TransformOptions = {}): TransformResult {
  if (typeof source !== "string") throw new TypeError("The source to transform must be a string.");
  checkOptions(options, TRANSFORM_KEYS);
  const { filename, sourceMap } = options;
  if (!isCandidate(source)) {
    return sourceMap ? untouched(source, filename ?? "<input>") : { code: source, map: null };
  }
  const result = compile(source, filename, settingsFor(filename, options));
  return { code: result.text, map: sourceMap ? sourceMapOf(result, filename ?? "<input>") : null };
}

/** Few callers read the map of a file that did not change, so it is made on demand. */
function untouched(code: string, filename: string): TransformResult {
  let map: SourceMap | null | undefined;
  return {
    code,
    get map() {
      return map === undefined ? (map = sourceMapOf(unchanged(code), filename)) : map;
    },
    set map(replacement) {
      map = replacement;
    },
  };
}
