// The command lines of a package: its scripts, the entries of lint-staged, and Husky's hooks.
import { readdirSync } from "node:fs";
import path from "node:path";
import { isFunction, type Node } from "../compiler/parse/nodes";
import { isFile, statOf } from "../project/files";
import type { Config } from "./edit/config";
import { spliced, type Splice } from "./edit/layout";
import { commandsIn, type Command } from "./edit/shell";
import { yamlStringsIn } from "./edit/yaml";
import { keyOf, type Tree } from "./edit/tree";
import { isYaml } from "./tools/lists";
import type { Package } from "./package";

export interface Script {
  name: string;
  text: string;
  commands: Command[];
  /** lint-staged adds the names of files to it. */
  takesFiles?: boolean;
  /** Gives whether it could be done. */
  change(splices: Splice[]): boolean;
}

const LINT_STAGED = "lint-staged";
const LINT_STAGED_CONFIG =
  /^(?:\.lintstagedrc(?:\.(?:json|ya?ml|[cm]?[jt]s))?|lint-staged\.config\.[cm]?[jt]s)$/;

export function scriptsOf(member: Package): Script[] {
  const all = Object(member.manifest.scripts) as Record<string, unknown>;
  const names = Object.keys(all);
  const own = Object.entries(all).flatMap(([name, text]) => {
    if (typeof text !== "string") return [];
    const change = (splices: Splice[]): boolean => {
      const script = spliced(text, splices);
      return member.edit(member.manifestFile, `Make the script "${name}": ${script}`, (config) =>
        config.set(["scripts", name], script),
      );
    };
    return { name, text, change };
  });
  const staged = member
    .configsOrKey(LINT_STAGED_CONFIG, LINT_STAGED)
    .flatMap((file) => lintStagedEntriesIn(member, file));
  const hooks = hookFilesOf(member).map((file) => {
    const text = member.plan.read(file);
    return inPlace(member, file, `.husky/${path.basename(file)}`, text, () => 0);
  });
  return [...own, ...staged, ...hooks].map((script) => ({
    ...script,
    commands: commandsIn(script.text, names),
  }));
}

type Line = Omit<Script, "commands">;

/** For a command line that stands in its file as it is. `startIn` finds it in the file's present text. */
function inPlace(
  member: Package,
  file: string,
  name: string,
  text: string,
  startIn: (content: string) => number,
): Line {
  const change = (splices: Splice[]): boolean =>
    member.plan.edit(file, `Make the command: ${spliced(text, splices)}`, (content) => {
      const start = startIn(content);
      return spliced(content, [{ start, end: start + text.length, text: spliced(text, splices) }]);
    });
  return { name, text, change };
}

function lintStagedEntriesIn(member: Package, file: string): Line[] {
  if (isYaml(member, file)) {
    return yamlStringsIn(member.plan.read(file)).map(({ text }, index) => ({
      ...inPlace(member, file, LINT_STAGED, text, (now) => yamlStringsIn(now)[index]?.start ?? 0),
      takesFiles: true,
    }));
  }
  const tree = member.treeOf(file);
  if (!tree) return [];
  const entriesIn = (now: Tree): Node[] => commandStringsIn(now, file === member.manifestFile);
  return entriesIn(tree).map((node, index) => {
    const text = node.type === "StringLiteral" ? node.value : tree.textOf(node).slice(1, -1);
    const change = (splices: Splice[]): boolean => {
      const line = spliced(text, splices);
      const replace = (config: Config): void => {
        const { start, end } = entriesIn(config.tree)[index] ?? node;
        const quote = config.tree.text.charAt(start);
        const isPlain = config.tree.textOf({ start, end }) === quote + text + quote;
        const written = isPlain && !line.includes(quote) ? quote + line + quote : undefined;
        config.apply([{ start, end, text: written ?? JSON.stringify(line) }]);
      };
      return member.edit(file, `Make the command: ${line}`, replace);
    };
    const isMade = tree.around(node).some(isFunction);
    return { name: LINT_STAGED, text, takesFiles: !isMade, change };
  });
}

/** The strings that stand under a pattern, in a list there, or as the result of a function there. */
function commandStringsIn(tree: Tree, isManifest: boolean): Node[] {
  const stringsIn = (node: Node | null): Node[] =>
    (node ? tree.valuesOf(node) : []).flatMap((value) => {
      if (value.type === "ArrayExpression") return value.elements.flatMap(stringsIn);
      if (value.type === "StringLiteral" || value.type === "TemplateLiteral") return value;
      return value.type === "ObjectExpression" ? value.properties.flatMap(valueOf) : [];
    });
  const valueOf = (property: Node): Node[] =>
    stringsIn(property.type === "ObjectProperty" ? property.value : property);
  return (
    tree.unlessRefused(() => {
      const root = tree.exported();
      if (!isManifest) return [...new Set(stringsIn(root))];
      const fields = tree.configsIn(root).flatMap(({ properties }) => properties);
      return fields.filter((field) => keyOf(field) === LINT_STAGED).flatMap(valueOf);
    }) ?? []
  );
}

function hookFilesOf(member: Package): string[] {
  const folder = member.path(".husky");
  const names = statOf(folder)?.isDirectory() ? readdirSync(folder) : [];
  return names
    .filter((name) => /^[a-z]+(?:-[a-z]+)+$/.test(name))
    .map((name) => path.join(folder, name))
    .filter(isFile);
}
