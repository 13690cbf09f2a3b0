import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { PipewrightError } from "../../compiler/errors";
import { NODE_MODULES } from "../../project/files";
import { lowestOf, requireHost } from "../../project/host-version";
import { isScriptFile } from "../../compiler/parse/dialects";
import type { JestOptions, TransformOptions, Transformer } from "./types";

type Compile = (source: string, file: string) => string;
type Exported = Transformer & {
  createTransformer?(options: unknown): Transformer | Promise<Transformer>;
};

export interface NextTransformer {
  /** The file that it was loaded from. */
  file: string;
  /** A promise until an async `createTransformer` has finished. */
  transformer: Transformer | Promise<Transformer>;
  /** Jest's options for one file, as that transformer is to get them. */
  optionsFrom(options: TransformOptions): TransformOptions;
}

/** Loads the transformer that follows ours, from the project at `rootDir`, unless that is `known`. */
export function loadNextTransformer(
  entry: JestOptions["transformer"],
  rootDir: string,
  compile: Compile,
  known?: NextTransformer,
): NextTransformer {
  const [name, given = {}] = typeof entry === "string" ? [entry] : entry;
  const load = createRequire(path.join(rootDir, "package.json"));
  const specifier = name.replace("<rootDir>", rootDir);
  if (!isInstalled(specifier, load)) {
    throw new PipewrightError(
      `pipewright/jest cannot find the transformer "${name}" from ${rootDir}.`,
    );
  }
  for (const host of ["jest", name]) {
    const [manifest, lowest] = [`${host}/package.json`, lowestOf(host)];
    if (!lowest || !isInstalled(manifest, load)) continue;
    requireHost("pipewright/jest", host, (load(manifest) as { version: string }).version, lowest);
  }

  const file = load.resolve(specifier);
  if (known?.file === file) return known;

  // Code that is made to run infers badly, so types are left to `pipewright check`.
  const isTsJest = /(?:^|[\\/])ts-jest(?:$|[\\/])/.test(name);
  const transformerConfig = isTsJest ? { ...given, diagnostics: false } : given;
  const cacheFS = isTsJest && new CompiledFiles(compile);
  const loaded = load(specifier) as Exported & { default?: Exported };
  const exported = loaded.default ?? loaded;
  return {
    file,
    transformer: exported.createTransformer?.(transformerConfig) ?? exported,
    // Jest instruments the result itself, as only then does the map lead to the original.
    optionsFrom: (options) => ({
      ...options,
      transformerConfig,
      cacheFS: cacheFS || options.cacheFS,
      instrument: false,
    }),
  };
}

function isInstalled(specifier: string, load: NodeJS.Require): boolean {
  try {
    return Boolean(load.resolve(specifier));
  } catch {
    return false;
  }
}

/**
 * Without `isolatedModules`, ts-jest reads the whole project through this map, and may prefer what
 * it reads to the text that it is given. TypeScript would write `x |> f` as `x | > f`.
 */
class CompiledFiles extends Map<string, string> {
  constructor(private readonly compile: Compile) {
    super();
  }

  override get(file: string): string | undefined {
    if (!isScriptFile(file) || NODE_MODULES.test(file)) return super.get(file);
    try {
      return this.compile(readFileSync(file, "utf8"), file);
    } catch {
      // A fault is reported when a test loads the file.
      return undefined;
    }
  }
}
