import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import type { Node } from "../compiler/parse/nodes";
import { Tsconfig } from "../project/tsconfig";
import type { Config } from "./edit/config";
import { Refusal } from "./edit/refusal";
import { cut, nodesNaming, removingStatement } from "./edit/removal";
import { nameOf, type Tree } from "./edit/tree";
import type { Package } from "./package";
import { BABELS_PLUGIN } from "./tools/babel";
import { unwrapTransformers } from "./tools/jest";
import { removeLoaderSettings } from "./tools/next";
import { TRANSFORMER } from "./tools/ts-patch";
import { EDITOR_PLUGINS } from "./tools/typescript";

/** What stands in a list as a string. */
export const LISTED_NAMES = [
  "pipewright/babel",
  "pipewright/nuxt",
  "pipewright/prettier",
  "import=pipewright/register",
];
const IMPORTED = "vite rollup rolldown webpack rspack esbuild bun eslint next".split(" ");

/** Takes Pipewright out of a config in JavaScript, TypeScript or JSON. */
export function undoConfig(config: Config, member: Package, file: string): void {
  if (/[\\/]next\.config\.\w+$/.test(file)) removeLoaderSettings(config);
  for (const entry of IMPORTED) removeImported(config, `pipewright/${entry}`);
  unwrapTransformers(config);
  restoreBabelsPlugin(config, member);
  config.remove((tree) => LISTED_NAMES.flatMap((name) => entriesNaming(tree, name)));
  removeCompilerPlugins(config, file);
  if (file === member.manifestFile) config.remove(() => config.find(["pipewright"]));
}

function removeImported(config: Config, specifier: string): void {
  const name = config.tree.importOf(specifier)?.name;
  if (name === undefined) return;
  for (let use; (use = config.tree.usesOf(name).at(-1));) {
    const [parent, grandparent] = config.tree.around(use);
    const isCalled = parent?.type === "CallExpression" && parent.callee === use;
    const [wrapped] = isCalled && specifier === "pipewright/next" ? parent.arguments : [];
    if (parent && wrapped) {
      config.apply([cut(parent.start, wrapped.start), cut(wrapped.end, parent.end)]);
      continue;
    }
    const isPreset =
      grandparent && config.tree.textOf(grandparent) === `${name}.configs.recommended`;
    const entry = isCalled ? parent : isPreset ? grandparent : undefined;
    const [list] = entry ? config.tree.around(entry) : [];
    const isListed =
      list?.type === "ArrayExpression" || (isPreset && list?.type === "CallExpression");
    if (!entry || !list || !isListed)
      throw new Refusal("the plugin is not simply listed here", use.start);
    const { tree } = config;
    const [first] =
      list.type === "ArrayExpression" && list.elements.length === 2 ? list.elements : [];
    const [, flattened] = tree.around(list);
    if (
      first?.type === "AwaitExpression" &&
      flattened &&
      tree.textOf(flattened).endsWith(".flat()")
    )
      config.apply([cut(list.start, first.argument.start), cut(first.end, flattened.end)]);
    else config.removeNode(entry);
  }
  const { statement } = config.tree.importOf(specifier) ?? {};
  if (statement) config.apply([removingStatement(config.tree, statement)]);
}

/** A name in a list, or the call that resolves it, with its options if it has any. */
function entriesNaming(tree: Tree, name: string): Node[] {
  return tree.strings(name).flatMap((literal) => {
    const [call] = tree.around(literal);
    const string =
      call?.type === "CallExpression" && nameOf(call.callee) === "resolve" ? call : literal;
    const [parent, grandparent] = tree.around(string);
    if (parent?.type !== "ArrayExpression") return [];
    return grandparent?.type === "ArrayExpression" && parent.elements[0] === string
      ? parent
      : string;
  });
}

/** Where ours took its place, it has options. It comes back if it is still installed. */
function restoreBabelsPlugin(config: Config, member: Package): void {
  if (!member.dependsOn(BABELS_PLUGIN)) return;
  const { tree, layout } = config;
  const hasOptions = (string: Node): boolean => {
    const lists = tree.around(string).filter(({ type }) => type === "ArrayExpression");
    return lists.length > 1;
  };
  const replaced = tree.strings("pipewright/babel").filter(hasOptions);
  config.apply(replaced.map((string) => layout.replace(string, BABELS_PLUGIN)));
}

function removeCompilerPlugins(config: Config, file: string): void {
  const ours = (tree: Tree): Node[] =>
    [
      ...nodesNaming(tree, "name", ...EDITOR_PLUGINS),
      ...nodesNaming(tree, "transform", TRANSFORMER),
    ].filter((entry) => tree.around(entry)[0]?.type === "ArrayExpression");
  if (!config.tree.isJson || ours(config.tree).length === 0) return;
  config.remove(ours);
  // `init` copies the list that a config extends, as a list of its own hides that.
  const [list] = config.find(["compilerOptions", "plugins"]);
  const inherited = config
    .find(["extends"])
    .flatMap((bases) => (bases.type === "ArrayExpression" ? bases.elements : bases))
    .map((base) => base?.type === "StringLiteral" && pluginsOfBase(base.value, file));
  const own =
    list?.type === "ArrayExpression" &&
    list.elements.map((entry) => entry && config.tree.dataOf(entry));
  if (list && inherited.some((plugins) => isDeepStrictEqual(plugins, own))) config.removeNode(list);
}

function pluginsOfBase(base: string, file: string): unknown {
  try {
    return new Tsconfig(createRequire(file).resolve(base)).compilerOptions.plugins;
  } catch {
    // The copy then stays, and means the same.
    return undefined;
  }
}
