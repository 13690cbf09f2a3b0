import { unchanged } from "./rewritten";
import { sourceMapOf, type SourceMap } from "./source-map";

/** Few callers read the map of a file that did not change, so it is made on demand. */
export class Untouched {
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
