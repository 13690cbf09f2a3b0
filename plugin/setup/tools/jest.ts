import type { Node } from "../../compiler/parse/nodes";
import { range } from "../../compiler/text/code";
import type { Config } from "../edit/config";
import { insertion, Verbatim, type Value } from "../edit/layout";
import { Refusal } from "../edit/refusal";
import { cut } from "../edit/removal";
import { keyOf, nameOf, type Tree } from "../edit/tree";
import type { Package } from "../package";
import { BABEL_CONFIG, babelConfigsOf } from "./babel";
import { isRecentEnough } from "./versions";

const OURS = "pipewright/jest";
const PREFIX = "pipewright/";
const NEXT_JEST = /^(?:pipewright\/)?next\/jest(?:\.js)?$/;
const FOR_SCRIPTS = /["'](?:ts-jest|@swc\/jest|babel-jest)["']/;
/** These name babel-jest, or leave it as the default. */
const PRESET_WITH_BABEL = /babel|expo|react-native|puppeteer|playwright|@shelf\//;
const JEST_CONFIG = /^jest\.(?:.+\.)?config\b.*\.(?:json|[cm]?[jt]s)$/;
const ADVICE = `Wrap each of its transformers other than babel-jest, as in:
  transform: { "^.+\\\\.tsx?$": ["${OURS}", { transformer: "ts-jest" }] }`;

export function setUpJest(member: Package): void {
  const files = member.configsOrKey(JEST_CONFIG, "jest", "jest");
  if (files.length === 0 && member.commands("jest").length === 0) return;
  if (!isRecentEnough(member, "jest")) return;
  let usesBabel = files.length === 0 && !member.inheritedConfig(JEST_CONFIG, "jest");
  for (const file of files) {
    const change = (config: Config): void => {
      if (config.tree.hasString(OURS) || wrapNextJest(config)) return;
      usesBabel ||= transformEntriesIn(config.tree).some(({ isBabel }) => isBabel);
      if (!wrapTransformers(config)) usesBabel = true;
      else if (member.dependsOn("ts-jest"))
        member.ask(
          `ts-jest no longer checks types. Run \`${member.plan.manager.run} pipewright check\` for that.`,
        );
    };
    member.edit(file, ADVICE, change, "jest");
  }
  if (!usesBabel || babelConfigsOf(member).length > 0 || member.dependsOn("expo")) return;
  if (!member.reliesOnInherited("pipewright/babel", BABEL_CONFIG, "babel"))
    member.create("babel.config.json", '{ "plugins": ["pipewright/babel"] }\n');
}

/** Next.js chooses its transformer when the config runs, so ours takes the place of its module. */
function wrapNextJest(config: Config): boolean {
  const names = config.tree.all("StringLiteral").filter(({ value }) => NEXT_JEST.test(value));
  const theirs = names.filter(({ value }) => !value.startsWith(PREFIX));
  config.apply(theirs.map(({ start }) => insertion(start + 1, PREFIX)));
  return names.length > 0;
}

/** Gives false if Jest uses only Babel, which its own config sets up. */
function wrapTransformers(config: Config): boolean {
  const { tree } = config;
  const entries = transformEntriesIn(tree)
    .filter(({ isBabel }) => !isBabel)
    .map(({ node }) => node);
  config.apply(
    entries.map((entry) => config.layout.replace(entry, wrapped(new Verbatim(tree.textOf(entry))))),
  );
  if (entries.length > 0) return true;

  const preset = presetIn(tree);
  if (!preset) {
    refuseWithoutBabel(tree);
    return false;
  }
  const isCall = preset.type === "CallExpression";
  const name = isCall ? String(nameOf(preset.callee)) : tree.textOf(preset);
  const hasProjects = tree.all("ObjectProperty").some((property) => keyOf(property) === "projects");
  if (hasProjects || (isCall && preset.arguments.length > 0) || /babel/i.test(name))
    throw new Refusal("this preset has settings of its own", preset.start);
  const isEsm = /esm/i.test(name);
  const pattern = String.raw`^.+\.${isEsm ? "m?" : ""}${/js-?with-?ts/i.test(name) ? "[tj]" : "t"}sx?$`;
  const transformer = isEsm ? ["ts-jest", { useESM: true }] : "ts-jest";
  // Coming last, it replaces the entry of that pattern which a spread brings.
  config.append(["transform"], pattern, wrapped(transformer));
  return true;
}

function refuseWithoutBabel(tree: Tree): void {
  for (const property of tree.all("ObjectProperty")) {
    const [key, text] = [keyOf(property), tree.textOf(property.value)];
    if (key === "preset" && !PRESET_WITH_BABEL.test(text))
      throw new Refusal("this preset may bring a transformer of its own", property.start);
    if (key === "transform" && /^\{\s*\}$/.test(text))
      throw new Refusal("this turns all transformers off", property.start);
  }
}

/** The inverse of `wrapNextJest` and `wrapTransformers`. */
export function unwrapTransformers(config: Config): void {
  const ours = config.tree
    .all("StringLiteral")
    .filter(({ value }) => NEXT_JEST.test(value) && value.startsWith(PREFIX));
  config.apply(ours.map(({ start }) => cut(start + 1, start + 1 + PREFIX.length)));
  for (let name; (name = config.tree.strings(OURS)[0]);) {
    const { tree } = config;
    const [entry, property] = tree.around(name);
    const options = entry?.type === "ArrayExpression" ? entry.elements[1] : undefined;
    const inner = options?.type === "ObjectExpression" && tree.valueAt(options, "transformer");
    if (!entry || !property || !inner) throw new Refusal("this names no transformer", name.start);
    const isForPreset =
      /^\^\.\+\\\.(?:m\?)?(?:t|\[tj\])sx\?\$$/.test(keyOf(property) ?? "") &&
      /^(?:ts-jest|\[ts-jest,\{useESM:true\}\])$/.test(tree.textOf(inner).replace(/[\s"']/g, "")) &&
      presetIn(tree);
    if (isForPreset) config.removeNode(entry);
    else config.apply([{ ...range(entry.start, entry.end), text: tree.textOf(inner) }]);
  }
}

/** The name of a preset of ts-jest, or the call that makes one. */
function presetIn(tree: Tree): Node | undefined {
  const named = tree
    .all("ObjectProperty")
    .find(
      (property) => keyOf(property) === "preset" && /^.ts-jest/.test(tree.textOf(property.value)),
    );
  const isMaker = ({ callee }: { callee: Node }): boolean =>
    /^create\w+Preset$/.test(nameOf(callee) ?? "");
  return (
    named?.value ??
    (tree.hasString("ts-jest") ? tree.all("CallExpression").find(isMaker) : undefined)
  );
}

function wrapped(transformer: Value): Value {
  return [OURS, { transformer }];
}

/** The transformers that get scripts. Those of each project too, if the config has several. */
function transformEntriesIn(tree: Tree): { node: Node; isBabel: boolean }[] {
  return tree
    .all("ObjectProperty")
    .filter((property) => keyOf(property) === "transform")
    .flatMap(({ value }) => tree.valuesOf(value))
    .flatMap((map) => (map.type === "ObjectExpression" ? map.properties : []))
    .flatMap((entry) => {
      if (entry.type !== "ObjectProperty") return [];
      const { value: node } = entry;
      const name = tree.textOf((node.type === "ArrayExpression" && node.elements[0]) || node);
      const takesScripts = FOR_SCRIPTS.test(name) || matchesScripts(keyOf(entry) ?? "^$");
      return takesScripts ? { node, isBabel: name.includes("babel-jest") } : [];
    });
}

function matchesScripts(pattern: string): boolean {
  try {
    return ["js", "jsx", "ts", "tsx"].some((ending) =>
      new RegExp(pattern).test(`/src/x.${ending}`),
    );
  } catch {
    // Jest reports it.
    return false;
  }
}
