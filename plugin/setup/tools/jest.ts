import type { Node } from "../../compiler/parse/nodes";
import { range } from "../../compiler/text/code";
import type { Config } from "../edit/config";
import { Verbatim, type Value } from "../edit/layout";
import { Refusal } from "../edit/refusal";
import { keyOf, nameOf, type Tree } from "../edit/tree";
import type { Package } from "../package";
import { BABEL_CONFIG, babelConfigsOf } from "./babel";
import { isRecentEnough } from "./versions";

const OURS = "pipewright/jest";
const TRANSFORMERS = ["ts-jest", "@swc/jest"];
const JEST_CONFIG = /^jest\.(?:.+\.)?config\b.*\.(?:json|[cm]?[jt]s)$/;
const ADVICE = `Wrap each of its transformers other than babel-jest, as in:
  transform: { "^.+\\\\.tsx?$": ["${OURS}", { transformer: "ts-jest" }] }`;

export function setUpJest(member: Package): void {
  const files = member.configsOrKey(JEST_CONFIG, "jest", "jest");
  if (files.length === 0 && member.commands("jest").length === 0) return;
  if (!isRecentEnough(member, "jest")) return;
  let usesBabel = files.length === 0 && !member.inheritsConfig(JEST_CONFIG, "jest");
  for (const file of files) {
    const change = (config: Config): void => {
      if (config.tree.hasString(OURS)) return;
      if (!wrapTransformers(config)) usesBabel = true;
      else if (member.dependsOn("ts-jest"))
        member.ask(
          `ts-jest no longer checks types. Run \`${member.plan.manager.run} pipewright check\` for that.`,
        );
    };
    member.edit(file, ADVICE, change, "jest");
  }
  const hasBabel =
    babelConfigsOf(member).length > 0 ||
    member.dependsOn("expo") ||
    member.inheritsConfig(BABEL_CONFIG, "babel");
  if (usesBabel && !hasBabel)
    member.create("babel.config.json", '{ "plugins": ["pipewright/babel"] }\n');
}

/** Gives false if Jest uses only Babel, which its own config sets up. */
function wrapTransformers(config: Config): boolean {
  const { tree } = config;
  if (tree.hasString("next/jest") || tree.hasString("next/jest.js"))
    throw new Refusal("Next.js chooses its transformer");

  const entries = transformEntriesIn(tree);
  config.apply(
    entries.map((entry) => config.layout.replace(entry, wrapped(new Verbatim(tree.textOf(entry))))),
  );
  if (entries.length > 0) return true;

  const preset = presetIn(tree);
  if (!preset) return false;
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

/** The inverse of `wrapTransformers`. */
export function unwrapTransformers(config: Config): void {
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

/** Those of each project too, if the config has several. */
function transformEntriesIn(tree: Tree): Node[] {
  const isTransformer = (node: Node | null | undefined): boolean =>
    node?.type === "ArrayExpression"
      ? isTransformer(node.elements[0])
      : node?.type === "StringLiteral" && TRANSFORMERS.includes(node.value);
  return tree
    .all("ObjectProperty")
    .filter((property) => keyOf(property) === "transform")
    .flatMap(({ value }) => tree.valuesOf(value))
    .flatMap((map) => (map.type === "ObjectExpression" ? map.properties : []))
    .flatMap((entry) =>
      entry.type === "ObjectProperty" && isTransformer(entry.value) ? entry.value : [],
    );
}
