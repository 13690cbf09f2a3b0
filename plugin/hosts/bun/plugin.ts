import { readFileSync } from "node:fs";
import { PipewrightError } from "../../compiler/errors";
import { settingsToRun } from "../../project/debugging";
import { decode } from "../../project/encoding";
import { isAtLeast, requireHost } from "../../project/host-version";
import { isOwnCode } from "../../project/own-code";
import { settingsFor } from "../../project/settings";
import { withoutStack } from "../../project/without-stack";
import { isCandidate } from "../../compiler/parse/candidates";
import { filterOf } from "../../project/modules/filter";
import { compileModule } from "../../project/modules/module";
import { SCRIPT_FILE } from "../../project/modules/module-id";
import type { BundlerOptions } from "../../project/modules/options";

export interface BunPlugin {
  name: string;
  setup(build: unknown): void;
}

interface Builder {
  /** Only `Bun.build` has one. */
  config?: object;
  onLoad(
    constraints: { filter: RegExp; namespace: string },
    load: (file: { path: string }) => { contents: string } | undefined,
  ): void;
}

const ENTRY = "pipewright/bun";
const LOWEST_VERSION = "1.2";
/** Before it, a plugin of the runtime cannot pass on a file, or give CommonJS. */
const FULL_RUNTIME_VERSION = "1.5";

const OWN_MODULE = /^(?!.*[\\/]node_modules[\\/]).*\.(?:m[jt]s|tsx?|jsx)$/;
const COMMONJS_EXPORT = /^\s*(?:module\.exports\b|exports\.|export\s*=)/m;

const version = process.versions.bun ?? "0";

export function bunPlugin(options: BundlerOptions): BunPlugin {
  const isWanted = filterOf(options);

  function compiled(file: string, isBuild: boolean): string | undefined {
    if (!isWanted(file) || isOwnCode(file)) return undefined;
    const bytes = readFileSync(file);
    if (!isCandidate(bytes.toString())) return undefined;
    const settings = (isBuild ? settingsFor : settingsToRun)(file, options);
    return compileModule(decode(bytes, file).text, file, settings)?.code;
  }

  return {
    name: "pipewright",
    setup(build) {
      const builder = build as Builder;
      requireHost(ENTRY, "Bun", version, LOWEST_VERSION);
      const isLimited = !builder.config && !isAtLeast(version, FULL_RUNTIME_VERSION);

      builder.onLoad(
        { filter: isLimited ? OWN_MODULE : SCRIPT_FILE, namespace: "file" },
        ({ path }) => {
          try {
            const contents = compiled(path, !!builder.config);
            if (isLimited)
              return { contents: asModule(contents ?? readFileSync(path, "utf8"), path) };
            return contents === undefined ? undefined : { contents };
          } catch (error) {
            throw error instanceof PipewrightError ? withoutStack(error) : error;
          }
        },
      );
    },
  };
}

/** Code from a plugin that an older runtime takes for CommonJS is never run, and nothing says so. */
function asModule(code: string, file: string): string {
  if (COMMONJS_EXPORT.test(code)) {
    requireHost(`${file}: for CommonJS, ${ENTRY}`, "Bun", version, FULL_RUNTIME_VERSION);
  }
  return `${code}\nexport {};`;
}
