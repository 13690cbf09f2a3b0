import { isScriptFile } from "../../compiler/parse/dialects";
import type { Node } from "../../compiler/parse/nodes";
import { Refusal } from "../edit/refusal";
import { wordsOf, type Command } from "../edit/shell";
import { nameOf, type Tree } from "../edit/tree";
import { isFile } from "../../project/files";
import type { Package } from "../package";
import { adviceFor } from "./bundlers";

const BUILD_SCRIPT = /^(?:esbuild|build)\b.*\.[cm]?[jt]s$/;

/** esbuild and Bun have no config file. A script of the project calls them. */
export function setUpBuildScripts(member: Package): void {
  for (const file of buildScriptsOf(member)) {
    const tree = member.treeOf(file);
    const entry = tree?.hasString("esbuild") ? "esbuild" : "bun";
    if (!tree || buildOptionsIn(tree, entry).length === 0) continue;
    const specifier = `pipewright/${entry}`;
    const isEdited = member.edit(file, adviceFor(specifier, ["plugins"]), (config) => {
      const synchronous = tree
        .all("CallExpression")
        .find(({ callee }) => nameOf(callee) === "buildSync");
      if (synchronous)
        throw new Refusal("`buildSync` takes no plugins: use `build`", synchronous.start);
      config.roots = (edited) => buildOptionsIn(edited, entry);
      config.addPlugin(["plugins"], specifier);
    });
    if (isEdited) continue;
    const runsIt = ({ args, folder }: Command): boolean =>
      args.some(({ value }) => member.path(folder, value) === file);
    for (const { name } of member.scripts().filter(({ commands }) => commands.some(runsIt)))
      member.scriptNeeds(name, member.plan.obstacles.at(-1) ?? "");
  }
  for (const { name, commands } of member.scripts()) {
    for (const command of commands) {
      const [program, subcommand] = wordsOf(command);
      if (program === "esbuild")
        member.scriptNeeds(
          name,
          "The esbuild command takes no plugins. Call esbuild.build from a script, with pipewright/esbuild.",
        );
      if (program === "bun" && subcommand === "build")
        member.scriptNeeds(
          name,
          "The `bun build` command takes no plugins. Call Bun.build from a script, with pipewright/bun.",
        );
    }
  }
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
