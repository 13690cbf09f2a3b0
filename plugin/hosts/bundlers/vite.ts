import { PipewrightError } from "../../compiler/errors";
import { cacheKey } from "../../project/cache";
import { LOWEST, requireHost } from "../../project/host-version";
import { settingsFor } from "../../project/settings";
import { isCandidate } from "../../compiler/parse/candidates";
import { filterOf } from "../../project/modules/filter";
import { installedVersion } from "../../project/installed-version";
import { compileModule } from "../../project/modules/module";
import { fileOf, isComponentFile } from "../../project/modules/module-id";
import { factoryOf, type BundlerOptions, type RollupPlugin } from "../../project/modules/options";
import { reportOf, rollupPlugin } from "./rollup-plugin";
import { esbuildScanPlugins, rolldownScanPlugins } from "./vite-scan";

/** Vite 5 and 6 give the hooks for the config no context. */
type ConfigContext = { meta?: { rolldownVersion?: string } } | undefined;

interface ResolvedConfig {
  root: string;
  worker: { plugins: unknown };
}

interface HotUpdate {
  file: string;
  read: () => string | Promise<string>;
}

interface VitestContext {
  experimental_defineCacheKeyGenerator?(
    keyOf: (module: { id: string; sourceCode: string }) => string | undefined,
  ): void;
}

function vitePlugin(options: BundlerOptions): RollupPlugin {
  const isChosen = filterOf(options);
  const base = (): RollupPlugin => Object.assign(rollupPlugin(options, "vite"), { enforce: "pre" });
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

    configResolved({ root, worker }: ResolvedConfig): void {
      // The Vite that runs may not be the project's own, so it is told by its config.
      if (typeof worker.plugins === "function") return;
      requireHost("pipewright/vite", "Vite", installedVersion("vite", root) ?? "4", LOWEST.vite);
    },

    // Vitest can keep modules on disk.
    configureVitest(vitest: VitestContext): void {
      vitest.experimental_defineCacheKeyGenerator?.(({ id, sourceCode }) => {
        const file = fileOf(id);
        const isCompiled = isCandidate(sourceCode) && isChosen(file);
        return isCompiled ? cacheKey([settingsFor(file, options)]) : undefined;
      });
    },

    // Vue's plugin reads a changed file for itself, to find which part of it changed.
    handleHotUpdate(update: HotUpdate): void {
      const { file, read } = update;
      if (!isComponentFile(file) || !isChosen(file)) return;
      update.read = async (): Promise<string> => {
        const source = await read();
        try {
          return compileModule(source, file, settingsFor(file, options))?.code ?? source;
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
