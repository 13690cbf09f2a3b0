import { isComponentFile } from "../../compiler/components";
import { PipewrightError } from "../../compiler/errors";
import type { Settings } from "../../compiler/options";
import { cacheKey } from "../../project/cache";
import { toRun } from "../../project/debugging";
import { LOWEST, requireHost } from "../../project/host-version";
import { settingsFor } from "../../project/settings";
import { isCandidate } from "../../compiler/parse/candidates";
import { filterOf } from "../../project/modules/filter";
import { installedVersion } from "../../project/installed-version";
import { compileModule } from "../../project/modules/module";
import { fileOf } from "../../project/modules/module-id";
import { factoryOf, type BundlerOptions, type RollupPlugin } from "../../project/modules/options";
import { reportOf, rollupPlugin } from "./rollup-plugin";
import { serveRouteGenerator } from "./route-generator";
import { serveSvelteLanguageServer } from "./svelte-server";
import { esbuildScanPlugins, rolldownScanPlugins } from "./vite-scan";

/** Vite 5 and 6 give the hooks for the config no context. */
type ConfigContext = { meta?: { rolldownVersion?: string } } | undefined;

interface ResolvedConfig {
  root: string;
  command: "build" | "serve";
  isProduction: boolean;
  plugins: readonly { name: string }[];
  worker: { plugins: unknown };
}

interface HotUpdate {
  file: string;
  read: () => string | Promise<string>;
}

type DefineCacheKey = (
  keyOf: (module: { id: string; sourceCode: string }) => string | undefined,
) => void;

interface VitestContext {
  vitest: { config: { inspector?: { enabled?: boolean } } };
  /** From Vitest 5. */
  defineCacheKeyGenerator?: DefineCacheKey;
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

function vitePlugin(options: BundlerOptions): RollupPlugin {
  serveSvelteLanguageServer();
  const isChosen = filterOf(options);
  let isBuild: boolean | undefined;
  let debugsByDefault = false;
  const adjust = (settings: Settings, file: string): Settings => {
    if (isBuild !== false) return settings;
    const run = toRun(settings, file);
    return debugsByDefault ? { ...run, debug: settings.debug ?? true } : run;
  };
  const settingsOf = (file: string): Settings => adjust(settingsFor(file, options), file);
  const base = (): RollupPlugin =>
    Object.assign(rollupPlugin(options, "vite", adjust), { enforce: "pre" });
  const scanOptions = (context: ConfigContext): object =>
    context?.meta?.rolldownVersion
      ? { rolldownOptions: { plugins: rolldownScanPlugins(options) } }
      : { esbuildOptions: { plugins: esbuildScanPlugins(options) } };

  const plugin = {
    ...base(),

    config(this: ConfigContext): object {
      // A worker is bundled on its own, without the plugins of the page.
      const worker = { plugins: () => [base()] };
      // Vite 5 has no environments. Later versions give these options to the client's.
      return this?.meta ? { worker } : { worker, optimizeDeps: scanOptions(this) };
    },

    configEnvironment(this: ConfigContext, name: string): object | undefined {
      return this?.meta || name !== "client" ? { optimizeDeps: scanOptions(this) } : undefined;
    },

    configResolved({ root, worker, command, isProduction, plugins }: ResolvedConfig): void {
      serveRouteGenerator(root);
      // A framework may start a server in the middle of a build, with this very plugin.
      isBuild ||= command === "build" || isProduction;
      // Tests should run the code that is shipped.
      debugsByDefault = !plugins.some(({ name }) => name.startsWith("vitest"));
      // The Vite that runs may not be the project's own, so it is told by its config.
      if (typeof worker.plugins === "function") return;
      requireHost("pipewright/vite", "Vite", installedVersion("vite", root) ?? "4", LOWEST.vite);
    },

    configureVitest(context: VitestContext): void {
      // Under `--inspect`, the inspector is that of a worker.
      debugsByDefault = context.vitest.config.inspector?.enabled === true;
      // Vitest can keep modules on disk.
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(
        ({ id, sourceCode }) => {
          const file = fileOf(id);
          const isCompiled = isCandidate(sourceCode) && isChosen(file);
          return isCompiled ? cacheKey([settingsOf(file)]) : undefined;
        },
      );
    },

    // Vue's plugin reads a changed file for itself, to find which part of it changed.
    handleHotUpdate(update: HotUpdate): void {
      const { file, read } = update;
      if (!isComponentFile(file) || !isChosen(file)) return;
      update.read = async (): Promise<string> => {
        const source = await read();
        try {
          return compileModule(source, file, settingsOf(file))?.code ?? source;
        } catch (error) {
          if (!(error instanceof PipewrightError)) throw error;
          throw Object.assign(new Error(), reportOf(error, file), {
            plugin: "pipewright",
            stack: "",
          });
        }
      };
    },
  };
  return plugin;
}

export = factoryOf(vitePlugin);
