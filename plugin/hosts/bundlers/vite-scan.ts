// Vite's dependency scan reads files without the plugins, and would give up at the first pipe.
import { PipewrightError } from "../../compiler/errors";
import { settingsFor } from "../../project/settings";
import { esbuildPlugin, type Build } from "./esbuild-plugin";
import { compileModule } from "../../project/modules/module";
import { fileOf } from "../../project/modules/module-id";
import type { BundlerOptions, EsbuildPlugin } from "../../project/modules/options";
import { rollupPlugin } from "./rollup-plugin";

// How the scan names a `<script>` block that it has cut out of a page or component.
const SCANNED_BLOCK = /^virtual-module:/;

/** For Vite 8, which scans with Rolldown. */
export function rolldownScanPlugins(options: BundlerOptions): object[] {
  const blocks = {
    name: "pipewright:scanned-blocks",
    transform: {
      filter: { id: SCANNED_BLOCK, code: "|>" },
      handler: (script: string, id: string, { moduleType }: { moduleType: string }) =>
        compileBlock(script, id.replace(SCANNED_BLOCK, ""), moduleType, options),
    },
  };
  return [rollupPlugin(options, "rolldown"), blocks];
}

/** For Vite 5 to 7, which scan with esbuild. */
export function esbuildScanPlugins(options: BundlerOptions): EsbuildPlugin[] {
  // Only the scanner's own loader has the text of a block, and esbuild chains no loaders.
  const withCompiledBlocks = (build: Build): Build => ({
    ...build,
    onLoad(where, load) {
      if (where.namespace !== "script") return build.onLoad(where, load);
      build.onLoad(where, async (module) => {
        const block = await load(module);
        if (!block?.contents) return block;
        return {
          ...block,
          contents: compileBlock(block.contents, module.path, block.loader, options),
        };
      });
    },
  });
  const blocks = {
    name: "pipewright:scanned-blocks",
    setup({ initialOptions }: Build): void {
      const scanner = initialOptions.plugins?.find(({ name }) => name === "vite:dep-scan");
      if (!scanner) return;
      const setup = scanner.setup.bind(scanner);
      scanner.setup = (build: Build) => setup(withCompiledBlocks(build));
    },
  };
  return [esbuildPlugin(options), blocks];
}

function compileBlock(
  script: string,
  id: string,
  language: string | undefined,
  options: BundlerOptions,
): string {
  const file = fileOf(id);
  try {
    return (
      compileModule(script, file, settingsFor(file, options), language ?? "js")?.code ?? script
    );
  } catch (error) {
    // The fault is reported when the whole file is transformed.
    if (error instanceof PipewrightError) return "";
    throw error;
  }
}
