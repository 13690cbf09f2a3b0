import path from "node:path";
import { PipewrightError } from "../../compiler/errors";
import { Tsconfig, Tsconfigs } from "../../project/tsconfig";
import { EMIT_OPTIONS, type EmitOptions } from "./job";

const configs = new Tsconfigs();
/** tsx passes on its `--tsconfig` in this variable. */
const { TSX_TSCONFIG_PATH: named } = process.env;
const chosen = named ? new Tsconfig(path.resolve(named)) : undefined;

/** No compiler runs here that would report a faulty config, so this does. */
export function tsconfigFor(filename: string): Tsconfig | undefined {
  const found = chosen ?? configs.ownerOf(filename);
  if (found?.fault) throw new PipewrightError(found.fault, { filename: found.file });
  return found;
}

export function emitOptionsFor(filename: string): EmitOptions {
  const options = tsconfigFor(filename)?.config.compilerOptions;
  return options ? Object.fromEntries(EMIT_OPTIONS.map((name) => [name, options[name]])) : {};
}

export function aliasedPaths(tsconfig: Tsconfig, specifier: string): string[] {
  try {
    return tsconfig.pathsFor(specifier);
  } catch (error) {
    throw new PipewrightError((error as Error).message, { filename: tsconfig.file });
  }
}

/** The place in `rootDir` of a file in `outDir`, by the config of the file that imports it. */
export function inputFor(output: string, importer: string): string | undefined {
  const tsconfig = tsconfigFor(importer);
  const { outDir, rootDir } = tsconfig?.config.compilerOptions ?? {};
  if (!tsconfig || !outDir || !rootDir) return undefined;
  const inside = path.relative(tsconfig.resolve(outDir), output);
  return inside.startsWith("..") ? undefined : path.join(tsconfig.resolve(rootDir), inside);
}
