import path from "node:path";
import { mergesConfigs, type Tree } from "../edit/tree";
import type { Package } from "../package";
import { isRecentEnough } from "./versions";

interface Bundler {
  program: string;
  /** Our entry point for it, where that has another name. */
  entry?: string;
  /** Where its plugins are listed, if not under `plugins`. */
  keys?: string[];
  /** It runs without a config, and one that holds only the plugin changes nothing else. */
  isConfigOptional?: boolean;
}

const BUNDLERS: Bundler[] = [
  { program: "vite", isConfigOptional: true },
  { program: "vitest", entry: "vite", isConfigOptional: true },
  { program: "astro", entry: "vite", keys: ["vite", "plugins"] },
  { program: "rollup" },
  { program: "rolldown" },
  { program: "webpack" },
  { program: "rspack" },
  { program: "tsdown", entry: "rolldown", isConfigOptional: true },
  { program: "tsup", entry: "esbuild", keys: ["esbuildPlugins"], isConfigOptional: true },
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
  for (const { program, entry = program, keys = ["plugins"], isConfigOptional, files } of found) {
    const isUsed = files.length > 0 || member.commands(program).length > 0;
    if (!isUsed || !isRecentEnough(member, program === "rspack" ? "@rspack/core" : program))
      continue;
    const specifier = `pipewright/${entry}`;
    for (const file of files) {
      member.edit(file, adviceFor(specifier, keys), (config) => {
        if (!buildsOn(config.tree, file, allFiles)) config.addPlugin(keys, specifier);
      });
    }
    if (files.length > 0) continue;
    if (isConfigOptional && !readsOtherConfig(member, program)) {
      const text = `import pipewright from "${specifier}";\n\nexport default { ${keys.join()}: [pipewright()] };\n`;
      member.create(`${program}.config.mjs`, text);
    } else if (program !== "vitest") {
      member.ask(`${program} has no config here that takes code. ${adviceFor(specifier, keys)}`);
    }
  }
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
