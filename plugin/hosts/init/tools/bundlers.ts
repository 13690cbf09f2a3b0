import path from "node:path";
import { isScriptFile } from "../../../parse/dialects";
import type { Node } from "../../../parse/nodes";
import { Refusal } from "../edit/refusal";
import { hasWord } from "../edit/shell";
import { mergesConfigs, nameOf, type Tree } from "../edit/tree";
import { isFile, type Package } from "../package";
import { isRecentEnough } from "./versions";

interface Bundler {
  program: string;
  /** Our entry point for it, where that has another name. */
  entry?: string;
  /** Where its plugins are listed, if not under `plugins`. */
  keys?: string[];
}

const BUNDLERS: Bundler[] = [
  { program: "vite" },
  { program: "vitest", entry: "vite" },
  { program: "astro", entry: "vite", keys: ["vite", "plugins"] },
  { program: "rollup" },
  { program: "rolldown" },
  { program: "webpack" },
  { program: "rspack" },
];

const VITE_OR_VITEST_CONFIG = /^vite(?:st)?\.config\./;
const BUILD_SCRIPT = /^(?:esbuild|build)\b.*\.[cm]?[jt]s$/;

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
  for (const { program, entry = program, keys = ["plugins"], files } of found) {
    const isUsed = files.length > 0 || member.commands(program).length > 0;
    if (!isUsed || !isRecentEnough(member, entry === "rspack" ? "@rspack/core" : entry)) continue;
    const specifier = `pipewright/${entry}`;
    for (const file of files) {
      member.edit(file, adviceFor(specifier, keys), (config) => {
        if (!buildsOn(config.tree, file, allFiles)) config.addPlugin(keys, specifier);
      });
    }
    if (files.length > 0) continue;
    if (program.startsWith("vite")) createViteConfig(member, program);
    else member.ask(`No config of ${program} was found. ${adviceFor(specifier, keys)}`);
  }
  setUpBuildScripts(member);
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

function createViteConfig(member: Package, program: string): void {
  const isCovered =
    program === "vitest" &&
    (member.commands("vite").length > 0 ||
      member.configs(VITE_OR_VITEST_CONFIG).length > 0 ||
      member.inheritsConfig(VITE_OR_VITEST_CONFIG));
  if (isCovered) return;
  const text = `import pipewright from "pipewright/vite";\n\nexport default { plugins: [pipewright()] };\n`;
  member.create(`${program}.config.mjs`, text);
}

/** esbuild and Bun have no config file. A script of the project calls them. */
function setUpBuildScripts(member: Package): void {
  for (const file of buildScriptsOf(member)) {
    const tree = member.treeOf(file);
    const entry = tree?.hasString("esbuild") ? "esbuild" : "bun";
    if (!tree || buildOptionsIn(tree, entry).length === 0) continue;
    const specifier = `pipewright/${entry}`;
    member.edit(file, adviceFor(specifier, ["plugins"]), (config) => {
      const synchronous = tree
        .all("CallExpression")
        .find(({ callee }) => nameOf(callee) === "buildSync");
      if (synchronous)
        throw new Refusal("`buildSync` takes no plugins: use `build`", synchronous.start);
      config.roots = (edited) => buildOptionsIn(edited, entry);
      config.addPlugin(["plugins"], specifier);
    });
  }
  const usesCommandLine = (program: string, pattern: RegExp): boolean =>
    member.commands(program).some((command) => hasWord(command, pattern));
  if (usesCommandLine("esbuild", /./))
    member.plan.warnings.add(
      "The esbuild command takes no plugins. Call esbuild.build from a script, with pipewright/esbuild.",
    );
  if (usesCommandLine("bun", /^build$/))
    member.plan.warnings.add(
      "The `bun build` command takes no plugins. Call Bun.build from a script, with pipewright/bun.",
    );
}

export function buildScriptsOf(member: Package): string[] {
  const named = member
    .commands("node", "tsx", "bun")
    .flatMap(({ folder, args }) => args.map(({ value }) => member.path(folder, value)))
    .filter((file) => isScriptFile(file) && isFile(file));
  return [...new Set([...member.configs(BUILD_SCRIPT), ...named])].filter((file) =>
    /["']esbuild["']|\bBun\.build\b/.test(member.treeOf(file)?.text ?? ""),
  );
}

function buildOptionsIn(tree: Tree, entry: string): Node[] {
  const pattern =
    entry === "bun"
      ? /^Bun\.build$/
      : /^(?:(?:esbuild|require\(.esbuild.\))\s*\.)?(?:build|buildSync|context)$/;
  return tree
    .all("CallExpression")
    .filter(({ callee }) => pattern.test(tree.textOf(callee)))
    .flatMap((call) => call.arguments.slice(0, 1));
}
