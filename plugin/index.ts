import { compile } from "./compiler/compile";
import { settingsFor } from "./project/settings";
import { checkOptions, type Options } from "./compiler/options";
import { isCandidate } from "./compiler/parse/candidates";
import { sourceMapOf, type SourceMap } from "./compiler/text/source-map";
import { Untouched } from "./compiler/text/untouched";

export { PipewrightError } from "./compiler/errors";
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
    return sourceMap ? new Untouched(source, filename ?? "<input>") : { code: source, map: null };
  }
  const result = compile(source, filename, settingsFor(filename, options));
  return { code: result.text, map: sourceMap ? sourceMapOf(result, filename ?? "<input>") : null };
}
