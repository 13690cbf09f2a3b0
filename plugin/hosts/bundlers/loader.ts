import { PipewrightError } from "../../errors";
import { checkOptions, type Options } from "../../options";
import { sourceMapOf } from "../../text/source-map";
import { NODE_MODULES } from "../../io/files";
import { withoutStack } from "../../io/without-stack";
import { compileModule } from "./module";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- its CommonJS declarations do not parse
const remapping = require("@jridgewell/remapping") as (maps: unknown[], load: () => null) => object;

interface LoaderContext {
  resourcePath: string;
  resourceQuery?: string;
  sourceMap?: boolean;
  getOptions(): Options & { nodeModules?: boolean };
  callback(error: Error | null, code?: string, map?: unknown): void;
}

/** A webpack loader, for hosts that take loaders and no plugins. */
function pipewright(this: LoaderContext, source: string, inputMap?: unknown): void {
  const { resourcePath, resourceQuery = "" } = this;
  const options = this.getOptions();
  try {
    checkOptions(options, ["nodeModules"]);
    const isWanted = options.nodeModules === true || !NODE_MODULES.test(resourcePath);
    const result = isWanted
      ? compileModule(source, resourcePath + resourceQuery, options, false)
      : null;
    if (!result || result.text === source) return this.callback(null, source, inputMap);
    if (this.sourceMap === false) return this.callback(null, result.text);

    const map = sourceMapOf(result, resourcePath);
    this.callback(
      null,
      result.text,
      inputMap ? { ...remapping([map, inputMap], () => null) } : map,
    );
  } catch (error) {
    throw error instanceof PipewrightError ? withoutStack(error) : error;
  }
}

export = pipewright;
