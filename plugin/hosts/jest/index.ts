import { isPromise } from "node:util/types";
import { PipewrightError } from "../../compiler/errors";
import { cacheKey } from "../../project/cache";
import { settingsToRun } from "../../project/debugging";
import { foldersUpFrom } from "../../project/folders";
import { withoutStack } from "../../project/without-stack";
import { checkOptions } from "../../compiler/options";
import { isScriptFile } from "../../compiler/parse/dialects";
import { compileModule, type CompiledModule } from "../../project/modules/module";
import { mappedBack } from "./maps";
import { loadNextTransformer, type NextTransformer } from "./next-transformer";
import type { JestOptions, TransformOptions, Transformer } from "./types";

/** Compiles pipes, and hands the code to the transformer that the options name. */
function createTransformer(options: JestOptions): Transformer | Promise<Transformer> {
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

  const load = (rootDir: string, known?: NextTransformer): NextTransformer =>
    loadNextTransformer(
      options.transformer,
      rootDir,
      (source, file) => compile(source, file)?.code ?? source,
      known,
    );

  // Jest tells where the project is only with the first file, when it is too late to wait for an
  // async `createTransformer`. So the transformer is first looked for where it most likely is.
  const guessed = firstLoaded([...foldersUpFrom(process.cwd()), __dirname], load);
  let loaded: NextTransformer | undefined;
  const nextFor = (jest: TransformOptions): NextTransformer =>
    (loaded ??= load(jest.config.rootDir, guessed));

  function readyFor(jest: TransformOptions): [Transformer, TransformOptions] {
    const next = nextFor(jest);
    if (!isPromise(next.transformer)) return [next.transformer, next.optionsFrom(jest)];
    throw new PipewrightError(
      `pipewright/jest found ${next.file} too late to wait for its async createTransformer. Name it by its absolute path, as require.resolve gives it.`,
    );
  }

  const keyOf = (source: string, file: string, jest: TransformOptions, nextKey?: string): string =>
    cacheKey([
      nextKey ?? jest.configString,
      source,
      file,
      settingsToRun(file, options),
      jest.instrument,
    ]);

  const transformer: Transformer = {
    getCacheKey(source, file, jest) {
      const [next, nextOptions] = readyFor(jest);
      return keyOf(source, file, jest, next.getCacheKey?.(source, file, nextOptions));
    },
    async getCacheKeyAsync(source, file, jest) {
      await settle(nextFor(jest));
      const [next, nextOptions] = readyFor(jest);
      const getKey = next.getCacheKeyAsync ?? next.getCacheKey;
      return keyOf(source, file, jest, await getKey?.call(next, source, file, nextOptions));
    },
    process(source, file, jest) {
      const [next, nextOptions] = readyFor(jest);
      if (!next.process) {
        const reason =
          "The transformer after pipewright/jest has only processAsync, so it cannot compile a file that is required.";
        throw withoutStack(new PipewrightError(reason, { filename: file }));
      }
      const piped = compile(source, file);
      return mappedBack(next.process(piped?.code ?? source, file, nextOptions), piped);
    },
    async processAsync(source, file, jest) {
      await settle(nextFor(jest));
      const [next, nextOptions] = readyFor(jest);
      const piped = compile(source, file);
      const process = (next.processAsync ?? next.process) as Required<Transformer>["processAsync"];
      return mappedBack(await process.call(next, piped?.code ?? source, file, nextOptions), piped);
    },
  };
  return guessed && isPromise(guessed.transformer)
    ? settle(guessed).then(() => transformer)
    : transformer;
}

async function settle(next: NextTransformer): Promise<void> {
  next.transformer = await next.transformer;
}

function firstLoaded(
  folders: string[],
  load: (rootDir: string) => NextTransformer,
): NextTransformer | undefined {
  for (const folder of folders) {
    try {
      return load(folder);
    } catch {
      // A true fault comes again with the first file.
    }
  }
  return undefined;
}

export = { createTransformer };
