import path from "node:path";
import { isAtLeast } from "../../project/host-version";
import { installedVersion } from "../../project/installed-version";
import { compileReadsBy } from "../../project/modules/compiled-reads";
import { ROUTE_FILE } from "./routes";
import { checkTypes } from "./type-check";

const LOADER = "pipewright/loader";
const SCRIPTS = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";

/** The first version of Next.js that has each. */
const SINCE = { compileHook: "15.5", turbopackConditions: "16", ignoreIssue: "16.2" };

/** route-loader.ts reports those that count. */
const ROUTE_SYNTAX_ERRORS = {
  path: ROUTE_FILE,
  description: /^Parsing ecmascript source code failed/,
};

/** It reads settings such as a proxy's `matcher`, and takes a file that does not parse to have none. */
const STATIC_INFO_READER = /\/get-page-static-info\./;

interface WebpackConfig {
  context: string;
  module: { rules: unknown[] };
  plugins: unknown[];
}

interface WebpackCompiler {
  hooks: { afterEmit: { tap(name: string, work: () => void): void } };
}

/** The part of Next's config that is changed here. */
interface NextConfig {
  turbopack?: { rules?: Record<string, unknown>; ignoreIssue?: unknown[] };
  webpack?: ((config: WebpackConfig, build: { dev: boolean; isServer: boolean }) => unknown) | null;
  typescript?: { ignoreBuildErrors?: boolean; tsconfigPath?: string };
  compiler?: { runAfterProductionCompile?(build: { projectDir: string }): unknown };
}

/** Takes a config of Next.js, or a promise of one, or a function that gives either. */
function withPipewright<Config extends object>(config: Config): Config {
  if (typeof config === "function") {
    const make = config as (...args: unknown[]) => object;
    return ((...args: unknown[]) => withPipewright(make(...args))) as Config;
  }
  return (config instanceof Promise ? config.then(withPipewright) : extended(config)) as Config;
}

function extended(config: NextConfig): NextConfig {
  compileReadsBy(STATIC_INFO_READER);
  const version =
    installedVersion("next", process.cwd()) ??
    installedVersion("next", path.dirname(process.argv[1] ?? ""));
  const has = (feature: keyof typeof SINCE): boolean =>
    version === undefined || isAtLeast(version, SINCE[feature]);
  const { turbopack, typescript, compiler } = config;
  const check = (folder: string): void => {
    if (typescript?.ignoreBuildErrors) return;
    checkTypes(folder, typescript?.tsconfigPath || "tsconfig.json", has("compileHook"));
  };

  const result: NextConfig = {
    ...config,
    typescript: { ...typescript, ignoreBuildErrors: true },
    webpack(own, build) {
      own.module.rules.push({ test: /\.[cm]?[jt]sx?$/, enforce: "pre", loader: LOADER });
      // The browser's code is compiled last.
      if (!has("compileHook") && !build.dev && !build.isServer) {
        own.plugins.push({
          apply: ({ hooks }: WebpackCompiler) =>
            hooks.afterEmit.tap("pipewright", () => check(own.context)),
        });
      }
      return config.webpack ? config.webpack(own, build) : own;
    },
  };
  if (has("compileHook")) {
    result.compiler = {
      ...compiler,
      async runAfterProductionCompile(build) {
        check(build.projectDir);
        await compiler?.runAfterProductionCompile?.(build);
      },
    };
  }
  if (has("turbopackConditions")) {
    // Loaders run from last to first.
    const loaders = [LOADER, require.resolve("./route-loader")];
    const rule = { condition: { not: "foreign" }, loaders };
    const others = [turbopack?.rules?.[SCRIPTS] ?? []].flat();
    result.turbopack = {
      ...turbopack,
      rules: { ...turbopack?.rules, [SCRIPTS]: [...others, rule] },
    };
    if (has("ignoreIssue"))
      result.turbopack.ignoreIssue = [...(turbopack?.ignoreIssue ?? []), ROUTE_SYNTAX_ERRORS];
  }
  return result;
}

export = Object.assign(withPipewright, { default: withPipewright });
