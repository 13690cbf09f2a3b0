import path from "node:path";
import type { Node } from "../../compiler/parse/nodes";
import { Verbatim } from "../edit/layout";
import { keyOf, mergesConfigs, type Tree } from "../edit/tree";
import { Package } from "../package";
import { isRecentEnough } from "./versions";

interface Bundler {
  program: string;
  /** Other programs that read its config. */
  runBy?: string[];
  /** Our entry point for it, where that has another name. */
  entry?: string;
  /** Where its plugins are listed, if not under `plugins`. */
  keys?: string[];
  /** What stands under the first of those keys has to be a function. */
  needsFunction?: boolean;
  /** It runs without a config, and one that holds only the plugin changes nothing else. */
  isConfigOptional?: boolean;
}

const BUNDLERS: Bundler[] = [
  { program: "vite", runBy: ["react-router"], isConfigOptional: true },
  { program: "vitest", entry: "vite", isConfigOptional: true },
  { program: "astro", entry: "vite", keys: ["vite", "plugins"], isConfigOptional: true },
  { program: "wxt", entry: "vite", keys: ["vite", "plugins"], needsFunction: true },
  { program: "rollup" },
  { program: "rolldown" },
  { program: "webpack", runBy: ["webpack-cli", "webpack-dev-server"] },
  { program: "rspack" },
  ...["rsbuild", "rstest"].map((program) => ({
    program,
    entry: "rspack",
    keys: ["tools", "rspack", "plugins"],
    isConfigOptional: true,
  })),
  { program: "tsdown", entry: "rolldown", isConfigOptional: true },
  {
    program: "tsup",
    runBy: ["tsup-node"],
    entry: "esbuild",
    keys: ["esbuildPlugins"],
    isConfigOptional: true,
  },
];

const VITE_OR_VITEST_CONFIG = /^vite(?:st)?\.config\./;

/** As in `vitest.config.e2e.ts` and `webpack.dev.js`. */
export function configPatternOf(program: string): RegExp {
  return new RegExp(
    String.raw`^${program}\.(?:.+\.)?(?:config|common|base|dev|prod)\b.*(?<!\.d)\.[cm]?[jt]s$`,
  );
}

export function adviceFor(specifier: string, keys: string[]): string {
  return `Add these lines:\n  import pipewright from "${specifier}";\n  ${keys.join(".")}: [pipewright()]`;
}

export function setUpBundlers(member: Package): void {
  const found = BUNDLERS.map((bundler) => {
    const { program, runBy = [] } = bundler;
    const isStorybooks = program === "vite" && hasStorybookOnVite(member);
    const programs = [program, ...runBy, ...(isStorybooks ? ["storybook"] : [])];
    return {
      bundler,
      programs,
      files: member.configs(configPatternOf(program), program, ...runBy),
    };
  });
  const allFiles = found.flatMap(({ files }) => files);
  for (const { bundler, programs, files } of found) {
    const { program } = bundler;
    if (files.length === 0 && member.commands(...programs).length === 0) continue;
    const hasOwnVitestConfig = member.configs(configPatternOf("vitest")).length > 0;
    const served = program === "vite" && !hasOwnVitestConfig ? ["vitest"] : [];
    member.concerning([...programs, ...served], () => {
      if (!isRecentEnough(member, program === "rspack" ? "@rspack/core" : program)) return;
      for (const file of files) addPluginTo(member, bundler, file, allFiles);
      for (const root of member.rootsWithoutConfig(configPatternOf(program), ...programs))
        createConfig(member, bundler, root);
    });
  }
}

function hasStorybookOnVite({ manifest }: Package): boolean {
  const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  return names.some((name) => /^@storybook\/(?:.+-vite|sveltekit)$/.test(name));
}

/** On Vite, Storybook reads the project's config. Its other builders have theirs in .storybook. */
export function setUpStorybook(member: Package): void {
  if (member.commands("storybook").length === 0 || hasStorybookOnVite(member)) return;
  const mains = ["js", "mjs", "cjs", "ts"].map((ending) =>
    member.path(`.storybook/main.${ending}`),
  );
  if (mains.some((file) => member.plan.read(file).includes("pipewright/"))) return;
  member.plan.ask(
    `${member.plan.nameOf(member.path(".storybook"))}: its builder has no plugin for pipes.`,
    'Import pipewright from "pipewright/webpack", and add pipewright() to the plugins in `webpackFinal`.',
  );
}

function addPluginTo(member: Package, bundler: Bundler, file: string, all: string[]): void {
  const { program, entry = program, keys = ["plugins"] } = bundler;
  const specifier = `pipewright/${entry}`;
  member.edit(file, adviceFor(specifier, keys), (config) => {
    const outer = keys.slice(0, 1);
    if (bundler.needsFunction && config.find(outer).length === 0)
      config.set(outer, new Verbatim("() => ({ plugins: [] })"));
    if (!buildsOn(config.tree, file, all)) config.addPlugin(keys, specifier);
    if (entry !== "vite" || vitestProjectsIn(config.tree).length === 0) return;
    config.roots = vitestProjectsIn;
    config.addPlugin(keys, specifier);
  });
}

function createConfig(member: Package, bundler: Bundler, root: string): void {
  const { program, entry = program, keys = ["plugins"], isConfigOptional } = bundler;
  const specifier = `pipewright/${entry}`;
  if (program === "vitest" && readsViteConfig(member, root)) return;
  // tsup and tsdown also look in package.json, and in the folders above.
  const hasOtherConfig =
    program.startsWith("ts") &&
    (program in member.manifest ||
      member.configs(new RegExp(String.raw`^${program}\.config\.`)).length > 0 ||
      member.inheritedConfig(configPatternOf(program)));
  if (isConfigOptional && !hasOtherConfig) {
    const listing = keys.reduceRight((inner, key) => `{ ${key}: ${inner} }`, "[pipewright()]");
    const text = `import pipewright from "${specifier}";\n\nexport default ${listing};\n`;
    member.create(path.join(root, `${program}.config.mjs`), text);
  } else {
    const obstacle = `${program} has no config here that takes code.`;
    member.plan.ask(
      `${member.plan.nameOf(member.manifestFile)}: ${obstacle}`,
      adviceFor(specifier, keys),
    );
  }
}

/** With no config of its own, Vitest takes Vite's, or one from a folder above. */
function readsViteConfig(member: Package, root: string): boolean {
  const { plan } = member;
  return (
    plan.read(path.join(root, "vite.config.mjs")) !== "" ||
    member.rootsWithoutConfig(VITE_OR_VITEST_CONFIG, "vitest").every((bare) => bare !== root) ||
    new Package(root, plan).reliesOnInherited("pipewright/vite", VITE_OR_VITEST_CONFIG)
  );
}

/** Those that are written out in a config, and inherit no plugins from it. */
function vitestProjectsIn(tree: Tree): Node[] {
  return tree
    .all("ObjectProperty")
    .flatMap((property) =>
      keyOf(property) === "projects" && property.value.type === "ArrayExpression"
        ? property.value.elements
        : [],
    )
    .filter((project) => project?.type === "ObjectExpression")
    .filter(({ properties }) => !properties.some((property) => keyOf(property) === "extends"));
}

/** Whether a config is merged with another of `files`, which then brings the plugin. */
function buildsOn(tree: Tree, file: string, files: string[]): boolean {
  const stemOf = (name: string): string => name.replace(/\.[cm]?[jt]s$/, "");
  const others = files.filter((other) => other !== file).map(stemOf);
  return (
    tree.all("CallExpression").some(mergesConfigs) &&
    tree
      .all("StringLiteral")
      .some(({ value }) => others.includes(stemOf(path.resolve(file, "..", value))))
  );
}
