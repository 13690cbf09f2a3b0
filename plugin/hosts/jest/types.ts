// As much of Jest's interface for transformers as we use, so that its types need not be installed.
import type { Options } from "../../compiler/options";

export interface JestOptions extends Options {
  /** The transformer that gets the code next: its name, or its name and options. */
  transformer: string | [name: string, options?: object];
}

export interface TransformOptions {
  config: { rootDir: string };
  configString: string;
  cacheFS: Map<string, string>;
  instrument: boolean;
  transformerConfig: unknown;
}

export interface Transformed {
  code: string;
  map?: object | string | null;
}

type Method<Result> = (source: string, file: string, options: TransformOptions) => Result;

export interface Transformer {
  getCacheKey?: Method<string>;
  getCacheKeyAsync?: Method<string | Promise<string>>;
  process?: Method<Transformed>;
  processAsync?: Method<Transformed | Promise<Transformed>>;
}
