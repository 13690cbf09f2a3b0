import { isComponentFile } from "../../compiler/components";
import { PipewrightError } from "../../compiler/errors";
import { NODE_MODULES } from "../../project/files";
import { LOWEST, requireHost } from "../../project/host-version";
import { manifestPlacesFor, settingsFor } from "../../project/settings";
import { withoutStack } from "../../project/without-stack";
import { checkOptions, type Options } from "../../compiler/options";
import { isCandidate } from "../../compiler/parse/candidates";
import type { SourceMap } from "../../compiler/text/source-map";
import { installedVersion } from "../../project/installed-version";
import { compileModule, type CompiledModule } from "../../project/modules/module";
import { isDataQuery, SCRIPT_FILE } from "../../project/modules/module-id";
import { chainMaps } from "../../project/chain-maps";

interface LoaderOptions extends Options {
  nodeModules?: boolean;
  /** From our own plugin: the file is not one that `new URL(…)` names. */
  isImported?: boolean;
}

/** Turbopack and thread-loader have only a part of what webpack has. */
interface LoaderContext {
  rootContext: string;
  resourcePath: string;
  resourceQuery?: string;
  sourceMap?: boolean;
  loaders?: { path?: string }[];
  _module?: { type?: string };
  getOptions?(): LoaderOptions;
  addDependency(file: string): void;
  addMissingDependency?(file: string): void;
  callback(error: Error | null, content?: string | Buffer, map?: unknown): void;
}

const TEXT_LOADER = /[\\/]raw-loader[\\/]/;

/** A webpack loader, for hosts that take loaders and no plugins. */
function pipewright(this: LoaderContext, content: string | Buffer, inputMap?: unknown): void {
  let result: CompiledModule | null;
  try {
    result = compileContent(this, content);
  } catch (error) {
    throw error instanceof PipewrightError ? withoutStack(error) : error;
  }
  if (!result) this.callback(null, content, inputMap);
  else if (this.sourceMap === false) this.callback(null, result.code);
  else this.callback(null, result.code, inputMap ? chained(result.map, inputMap) : result.map);
}

// A file that is not code has to pass through byte for byte.
Object.assign(pipewright, { raw: true });

function compileContent(context: LoaderContext, content: string | Buffer): CompiledModule | null {
  if (!context.getOptions) {
    const version = installedVersion("webpack", context.rootContext) ?? "4";
    requireHost("pipewright/loader", "webpack", version, LOWEST.webpack);
  }
  const { isImported = false, ...options } = context.getOptions?.() ?? {};
  checkOptions(options, ["nodeModules"]);
  const file = context.resourcePath;
  if (options.nodeModules !== true && NODE_MODULES.test(file)) return null;
  const source = content.toString().replace(/^\uFEFF/, "");
  const isCode = SCRIPT_FILE.test(file) || isComponentFile(file);
  if (!isCandidate(source) || !isCode || isData(context, isImported)) return null;

  const { found, missing } = manifestPlacesFor(file);
  if (found) context.addDependency(found);
  for (const place of missing) context.addMissingDependency?.(place);
  return compileModule(source, file, settingsFor(file, options));
}

function isData(context: LoaderContext, isImported: boolean): boolean {
  const type = context._module?.type ?? "";
  // A script that `new URL(…)` names, such as a worklet, is copied in order to be run.
  if (type.startsWith("asset") && (isImported || type !== "asset/resource")) return true;
  if (context.loaders?.some(({ path = "" }) => TEXT_LOADER.test(path))) return true;
  return isDataQuery(context.resourceQuery ?? "");
}

function chained(map: SourceMap, inputMap: unknown): object {
  return { ...chainMaps([map, inputMap]) };
}

export = pipewright;
