import { compileReadsBy } from "../../project/modules/compiled-reads";
import rollupPlugin from "./rollup";
import vitePlugin from "./vite";
import webpackPlugin from "./webpack";
import rspackPlugin from "./rspack";

/** These read `definePageMeta`, a plugin's order, and the names to auto-import. */
const SCANNERS = /\/(?:nuxt|unimport)\/dist\//;

interface HasPlugins {
  plugins?: unknown;
}

interface Tsconfig {
  compilerOptions?: HasPlugins;
}

interface Hooks {
  "vite:extend": { config: HasPlugins };
  "webpack:config": HasPlugins[];
  "rspack:config": HasPlugins[];
  "nitro:config": { rollupConfig?: HasPlugins; typescript?: { tsConfig?: Tsconfig } };
  "prepare:types": { tsConfig: Tsconfig; sharedTsConfig?: Tsconfig };
}

interface Nuxt {
  hook<Name extends keyof Hooks>(name: Name, change: (value: Hooks[Name]) => void): unknown;
}

/** A module for Nuxt's `modules`. */
function pipewright(_options: unknown, host: unknown): void {
  const nuxt = host as Nuxt;
  compileReadsBy(SCANNERS);
  nuxt.hook("vite:extend", ({ config }) => listFirst(config, vitePlugin()));
  nuxt.hook("webpack:config", (all) => all.forEach((one) => listFirst(one, webpackPlugin())));
  nuxt.hook("rspack:config", (all) => all.forEach((one) => listFirst(one, rspackPlugin())));
  nuxt.hook("nitro:config", (config) => {
    listFirst((config.rollupConfig ??= {}), rollupPlugin());
    addEditorPlugin(((config.typescript ??= {}).tsConfig ??= {}));
  });
  nuxt.hook("prepare:types", ({ tsConfig, sharedTsConfig = {} }) =>
    [tsConfig, sharedTsConfig].forEach(addEditorPlugin),
  );
}

/** The editor reads the tsconfig files that Nuxt writes. */
function addEditorPlugin(config: Tsconfig): void {
  listFirst((config.compilerOptions ??= {}), { name: "pipewright" });
}

function listFirst(config: HasPlugins, plugin: object): void {
  config.plugins = [plugin, config.plugins ?? []].flat();
}

export = pipewright;
