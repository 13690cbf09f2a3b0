import type { Node } from "../../../parse/nodes";
import type { Config } from "../edit/config";
import { Verbatim, type Value } from "../edit/layout";
import { Refusal } from "../edit/refusal";
import { keyOf, type Tree } from "../edit/tree";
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
    member.edit(
      file,
      ADVICE,
      (config) => (usesBabel = !wrapTransformers(config) || usesBabel),
      "jest",
    );
  }
  const isEdited = member.plan.changes.some(
    ({ file, original, text }) =>
      files.includes(file) && text.includes(OURS) && !original?.includes(OURS),
  );
  if (isEdited && member.dependsOn("ts-jest"))
    member.ask("ts-jest no longer checks types. Run `pipewright check` for that.");
  const hasBabel =
    babelConfigsOf(member).length > 0 || member.inheritsConfig(BABEL_CONFIG, "babel");
  if (usesBabel && !hasBabel)
    member.create("babel.config.json", '{ "plugins": ["pipewright/babel"] }\n');
}

/** Gives false if Jest uses only Babel, which its own config sets up. */
function wrapTransformers(config: Config): boolean {
  const { tree } = config;
  if (tree.hasString(OURS)) return true;
  if (tree.hasString("next/jest") || tree.hasString("next/jest.js"))
    throw new Refusal("Next.js chooses its transformer");

  const entries = transformEntriesIn(tree);
  config.apply(
    entries.map((entry) => config.layout.replace(entry, wrapped(new Verbatim(tree.textOf(entry))))),
  );
  if (entries.length > 0) return true;

  // The name of a preset, or of the function that makes one.
  const preset = /ts-jest\/presets\/[\w-]+|create\w+Preset\([^)]*\)|\bpreset"?: ["']ts-jest/.exec(
    tree.text,
  );
  if (!preset) return false;
  if (/\(.+\)|babel/is.test(preset[0]))
    throw new Refusal("this preset has settings of its own", preset.index);
  const pattern = /js-?with-?ts/i.test(preset[0])
    ? String.raw`^.+\.[tj]sx?$`
    : String.raw`^.+\.tsx?$`;
  const transformer = /esm/i.test(preset[0]) ? ["ts-jest", { useESM: true }] : "ts-jest";
  // Coming last, it replaces the entry of that pattern which a spread brings.
  config.append(["transform"], pattern, wrapped(transformer));
  return true;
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
