import path from "node:path";
import type { Node } from "../../compiler/parse/nodes";
import { keyOf, mergesConfigs, type Tree } from "../edit/tree";
import type { Package } from "../package";
import { isRecentEnough } from "./versions";

interface Bundler {
  program: string;
  /** Other programs that read its config. */
  runBy?: string[];
  /** Our entry point for it, where that has another name. */
  entry?: string;
  /** Where its plugins are listed, if not under `plugins`. */
  keys?: string[];
  /** It runs without a config, and one that holds only the plugin changes nothing else. */
  isConfigOptional?: boolean;
}

const BUNDLERS: Bundler[] = [
  { program: "vite", runBy: ["react-router"], isConfigOptional: true },
  { program: "vitest", entry: "vite", isConfigOptional: true },
  { program: "astro", entry: "vite", keys: ["vite", "plugins"], isConfigOptional: true },
  { program: "rollup" },
  { program: "rolldown" },
  { program: "webpack", runBy: ["webpack-cli", "webpack-dev-server"] },
  { program: "rspack" },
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
  const found = BUNDLERS.map((bundler) => ({
    ...bundler,
    files: member.configs(configPatternOf(bundler.program), bundler.program),
  }));
  const allFiles = found.flatMap(({ files }) => files);
  const storybookBuilder = hasStorybookOnVite(member) ? "vite" : undefined;
  for (const { files, ...bundler } of found) {
    const { program } = bundler;
    const runBy = [
      ...(bundler.runBy ?? []),
      ...(program === storybookBuilder ? ["storybook"] : []),
    ];
    if (files.length === 0 && member.commands(program, ...runBy).length === 0) continue;
    const hasOwnVitestConfig = member.configs(configPatternOf("vitest")).length > 0;
    const served = program === "vite" && !hasOwnVitestConfig ? ["vitest"] : [];
    member.concerning([program, ...runBy, ...served], () =>
      setUpBundler(member, bundler, files, allFiles),
    );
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

function setUpBundler(member: Package, bundler: Bundler, files: string[], all: string[]): void {
  const { program, entry = program, keys = ["plugins"], isConfigOptional } = bundler;
  if (!isRecentEnough(member, program === "rspack" ? "@rspack/core" : program)) return;
  const specifier = `pipewright/${entry}`;
  const advice = adviceFor(specifier, keys);
  for (const file of files) {
    member.edit(file, advice, (config) => {
      if (!buildsOn(config.tree, file, all)) config.addPlugin(keys, specifier);
      if (entry !== "vite" || vitestProjectsIn(config.tree).length === 0) return;
      config.roots = vitestProjectsIn;
      config.addPlugin(keys, specifier);
    });
  }
  if (files.length > 0) return;
  if (isConfigOptional && !readsOtherConfig(member, program)) {
    const listing = keys.reduceRight((inner, key) => `{ ${key}: ${inner} }`, "[pipewright()]");
    const text = `import pipewright from "${specifier}";\n\nexport default ${listing};\n`;
    member.create(`${program}.config.mjs`, text);
  } else if (program !== "vitest") {
    const manifest = member.plan.nameOf(member.manifestFile);
    member.plan.ask(`${manifest}: ${program} has no config here that takes code.`, advice);
  }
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

/** Whether the tool, with no config of its own here, would read one from somewhere else. */
function readsOtherConfig(member: Package, program: string): boolean {
  if (program === "vitest") {
    return (
      member.commands("vite").length > 0 ||
      member.configs(VITE_OR_VITEST_CONFIG).length > 0 ||
      member.inheritsConfig(VITE_OR_VITEST_CONFIG)
    );
  }
  const pattern = new RegExp(String.raw`^${program}\.config\.`);
  return (
    member.configsOrKey(pattern, program).length > 0 ||
    (program !== "vite" && member.inheritsConfig(pattern))
  );
}
