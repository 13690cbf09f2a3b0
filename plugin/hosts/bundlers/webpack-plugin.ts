import { cacheKey } from "../../project/cache";
import { LOWEST, requireHost } from "../../project/host-version";
import { filterOf } from "../../project/modules/filter";
import { installedVersion } from "../../project/installed-version";
import { fileOf, SCRIPT_FILE } from "../../project/modules/module-id";
import type { BundlerOptions, WebpackPlugin } from "../../project/modules/options";
import { serveRouteGenerator } from "./route-generator";

interface Compiler {
  context: string;
  webpack?: { version: string; rspackVersion?: string };
  options: { module: { rules: unknown[] } };
}

interface Request {
  /** Rspack 1.0 leaves the query on. */
  realResource?: string;
  resourceQuery?: string;
}

const COMPONENT_FILE = /\.(?:vue|svelte)$/;

/** The plugin for webpack and Rspack, which adds a rule for the loader. */
export function webpackPlugin(options: BundlerOptions, host: "webpack" | "rspack"): WebpackPlugin {
  const isChosen = filterOf(options);
  const { proposal, topicToken, thenChains, debug } = options;

  function useLoader(isImported: boolean): (request: Request) => object[] {
    const loaderOptions = {
      proposal,
      topicToken,
      thenChains,
      debug,
      nodeModules: true,
      isImported,
    };
    // The ident is part of a module's name in the host's cache.
    const ident = `pipewright-${cacheKey([loaderOptions]).slice(0, 16)}`;
    const use = { loader: require.resolve("./loader"), options: loaderOptions, ident };
    return ({ realResource, resourceQuery }) =>
      realResource && isChosen(fileOf(realResource), resourceQuery) ? [use] : [];
  }

  return {
    apply(compiler: Compiler): void {
      checkVersion(`pipewright/${host}`, compiler);
      serveRouteGenerator(compiler.context);
      // vue-loader refuses a rule for its files that has `oneOf`.
      compiler.options.module.rules.unshift({
        test: COMPONENT_FILE,
        enforce: "pre",
        use: useLoader(true),
      });
      compiler.options.module.rules.unshift({
        test: SCRIPT_FILE,
        oneOf: [
          { dependency: "url", enforce: "pre", use: useLoader(false) },
          { enforce: "pre", use: useLoader(true) },
        ],
      });
    },
  };
}

function checkVersion(entry: string, { webpack, context }: Compiler): void {
  if (webpack?.rspackVersion)
    return requireHost(entry, "Rspack", webpack.rspackVersion, LOWEST["@rspack/core"]);
  const version = webpack?.version ?? installedVersion("webpack", context);
  if (version) requireHost(entry, "webpack", version, LOWEST.webpack);
}
