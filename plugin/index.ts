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
    return sourceMap ? new Untouched(source, filename ?? "<input>") : { code: source, map: null };
  }
  const result = compile(source, filename, settingsFor(filename, options));
  return { code: result.text, map: sourceMap ? sourceMapOf(result, filename ?? "<input>") : null };
}

/** Few callers read the map of a file that did not change, so it is made on demand. */
class Untouched implements TransformResult {
  // An own property survives a spread. Accessors in a literal would cost ten times the scan.
  static readonly #lazyMap: PropertyDescriptor & ThisType<Untouched> = {
    enumerable: true,
    get() {
      if (this.#map === undefined) this.#map = sourceMapOf(unchanged(this.#source), this.#filename);
      return this.#map;
    },
    set(map: SourceMap | null) {
      this.#map = map;
    },
  };

  declare map: SourceMap | null;
  #map: SourceMap | null | undefined;
  readonly #source: string;
  readonly #filename: string;

  constructor(
    public code: string,
    filename: string,
  ) {
    this.#source = code;
    this.#filename = filename;
    Object.defineProperty(this, "map", Untouched.#lazyMap);
  }
}
