import { compile } from "../../compile";
import { PipewrightError } from "../../errors";
import { settingsFor } from "../../io/settings";
import { compileComponent, isComponentFile } from "./components";
import { fileOf } from "./module";
import type { BundlerOptions, RollupPlugin } from "./options";
import { factoryOf, pluginFor, reportOf } from "./plugin";

interface HotUpdate {
  file: string;
  read: () => string | Promise<string>;
}

// How the dependency scan names a `<script>` block that it has cut out of a page or component.
const SCANNED_BLOCK = /^virtual-module:/;

function pipewright(options: BundlerOptions = {}): RollupPlugin {
  const base = pluginFor<RollupPlugin>("vite");
  const plugin = {
    ...base(options),

    // A worker is bundled on its own, without the plugins of the page.
    config: () => ({ worker: { plugins: () => [base(options)] } }),

    // The dependency scan reads files without the plugins, and gives up at the first pipe.
    configEnvironment: () => ({
      optimizeDeps: { rolldownOptions: { plugins: [scanPlugin(options)] } },
    }),

    // Vue's plugin reads a changed file for itself, to find which part of it changed.
    handleHotUpdate(update: HotUpdate): void {
      const { file, read } = update;
      if (!isComponentFile(file)) return;
      update.read = async (): Promise<string> => {
        const source = await read();
        try {
          return compileComponent(source, file, settingsFor(file, options)).text;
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

function scanPlugin(options: BundlerOptions): object[] {
  const blocks = {
    name: "pipewright:scanned-blocks",
    transform: {
      filter: { id: SCANNED_BLOCK, code: "|>" },
      handler(source: string, id: string, { moduleType }: { moduleType: string }): string {
        const file = fileOf(id).replace(SCANNED_BLOCK, "");
        try {
          return compile(source, `${file}.${moduleType}`, settingsFor(file, options)).text;
        } catch (error) {
          // The fault is reported when the whole file is transformed, where its place is known.
          if (error instanceof PipewrightError) return "";
          throw error;
        }
      },
    },
  };
  return [pluginFor<RollupPlugin>("rolldown")(options), blocks];
}

export = factoryOf(pipewright);
