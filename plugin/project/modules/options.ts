import { checkOptions, type Options } from "../../compiler/options";

/** Globs are relative to the working folder. */
export type Pattern = string | RegExp | (string | RegExp)[];

export interface BundlerOptions extends Options {
  /** The files to compile. Default: every JavaScript and TypeScript file. */
  include?: Pattern;
  /** The files to leave alone. Default: those in `node_modules`. */
  exclude?: Pattern;
}

/** Also its own `default`, so that it is found by `import`, `require` and `require(…).default`. */
export interface PluginFactory<Plugin> {
  (options?: BundlerOptions): Plugin;
  default: (options?: BundlerOptions) => Plugin;
}

// These say just enough to fit each host's own type, without needing that host installed.
export interface RollupPlugin {
  name: string;
}

export interface WebpackPlugin {
  apply(compiler: unknown): void;
}

export interface EsbuildPlugin {
  name: string;
  setup(build: unknown): void | Promise<void>;
}

/** The export of an entry point, which checks the options and makes the host's plugin. */
export function factoryOf<Plugin>(
  create: (options: BundlerOptions) => Plugin,
): PluginFactory<Plugin> {
  function pipewright(options: BundlerOptions = {}): Plugin {
    checkOptions(options, ["include", "exclude"]);
    return create(options);
  }
  return Object.assign(pipewright, { default: pipewright });
}
