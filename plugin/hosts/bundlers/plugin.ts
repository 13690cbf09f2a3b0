import { createUnplugin, type UnpluginMessage, type UnpluginOptions } from "unplugin";
import { PipewrightError } from "../../errors";
import { checkOptions } from "../../options";
import { sourceMapOf } from "../../text/source-map";
import { NODE_MODULES } from "../../io/files";
import { withoutStack } from "../../io/without-stack";
import { compileModule, fileOf } from "./module";
import type { BundlerOptions, PluginFactory } from "./options";

type Host = "vite" | "rollup" | "rolldown" | "webpack" | "rspack" | "esbuild";

const SCRIPT_ID = /\.[cm]?[jt]sx?(?:$|\?)/i;

function definition(
  options: BundlerOptions | undefined = {},
  { framework }: { framework: string },
): UnpluginOptions {
  checkOptions(options, ["include", "exclude"]);
  const isWebpackLike = framework === "webpack" || framework === "rspack";
  const hasComponents = framework === "vite";
  const { include = hasComponents ? undefined : SCRIPT_ID, exclude = NODE_MODULES } = options;

  const transform: UnpluginOptions["transform"] = {
    filter: { id: { include, exclude }, code: ["|>", "?."] },
    handler(source, id) {
      try {
        const result = compileModule(source, id, options, hasComponents);
        if (!result || result.text === source) return null;
        return { code: result.text, map: sourceMapOf(result, fileOf(id)) };
      } catch (error) {
        if (!(error instanceof PipewrightError)) throw error;
        // After `this.error`, webpack would go on to parse the pipes and fail a second time.
        if (isWebpackLike || error.line === undefined) throw withoutStack(error);
        const report = reportOf(error, id);
        // esbuild would drop the frame.
        if (framework === "esbuild") report.message += `\n${String(report.frame)}`;
        this.error(report);
        // Only esbuild gets here. Any text that parses spares it a second error.
        return "";
      }
    },
  };
  return {
    name: "pipewright",
    enforce: "pre",
    // Rollup and its kin then run it first, wherever it stands in the list.
    transform: Object.assign(transform, { order: "pre" }),
    esbuild: { loader: () => "default" },
  };
}

/** A fault in the form that Rollup and its kin print. */
export function reportOf(
  { reason, line = 1, column = 1, frame }: PipewrightError,
  id: string,
): UnpluginMessage & { frame?: string } {
  return { message: reason, id, frame, loc: { file: fileOf(id), line, column: column - 1 } };
}

const unplugin = createUnplugin(definition);

export function factoryOf<Plugin>(
  create: (options?: BundlerOptions) => Plugin,
): PluginFactory<Plugin> {
  return Object.assign(create, { default: create });
}

export function pluginFor<Plugin>(host: Host): PluginFactory<Plugin> {
  return factoryOf((options) => unplugin[host](options) as Plugin);
}
