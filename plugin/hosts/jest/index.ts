import { PipewrightError } from "../../compiler/errors";
import { cacheKey } from "../../project/cache";
import { settingsToRun } from "../../project/debugging";
import { withoutStack } from "../../project/without-stack";
import { checkOptions } from "../../compiler/options";
import { isScriptFile } from "../../compiler/parse/dialects";
import { compileModule, type CompiledModule } from "../../project/modules/module";
import { mappedBack } from "./maps";
import { loadNextTransformer, type NextTransformer } from "./next-transformer";
import type { JestOptions, TransformOptions, Transformer } from "./types";

/** Compiles pipes, and hands the code to the transformer that the options name. */
function createTransformer(options: JestOptions): Transformer {
  checkOptions(options ?? {}, ["transformer"]);
  if (typeof [options?.transformer].flat()[0] !== "string") {
    throw new PipewrightError(
      'pipewright/jest needs the transformer that follows it: ["pipewright/jest", { transformer: "ts-jest" }].',
    );
  }

  function compile(source: string, file: string): CompiledModule | null {
    try {
      return isScriptFile(file) ? compileModule(source, file, settingsToRun(file, options)) : null;
    } catch (error) {
      throw error instanceof PipewrightError ? withoutStack(error) : error;
    }
  }

  // Jest tells where the project is only with the first file.
  let loaded: NextTransformer | undefined;
  function nextFor(jest: TransformOptions): [Transformer, TransformOptions] {
    loaded ??= loadNextTransformer(
      options.transformer,
      jest.config.rootDir,
      (source, file) => compile(source, file)?.code ?? source,
    );
    return [loaded.transformer, loaded.optionsFrom(jest)];
  }

  return {
    getCacheKey(source, file, jest) {
      const [next, nextOptions] = nextFor(jest);
      const nextKey = next.getCacheKey?.(source, file, nextOptions) ?? jest.configString;
      return cacheKey([nextKey, source, file, settingsToRun(file, options), jest.instrument]);
    },
    process(source, file, jest) {
      const [next, nextOptions] = nextFor(jest);
      const piped = compile(source, file);
      return mappedBack(next.process(piped?.code ?? source, file, nextOptions), piped);
    },
    async processAsync(source, file, jest) {
      const [next, nextOptions] = nextFor(jest);
      const piped = compile(source, file);
      const process = next.processAsync ?? next.process;
      return mappedBack(await process.call(next, piped?.code ?? source, file, nextOptions), piped);
    },
  };
}

export = { createTransformer };
