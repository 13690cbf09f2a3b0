// What the sweeps over an editor's edits share: the programs, how they are run, and the formatter's options.
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");
const { transformSync } = require("esbuild");
const { transform } = require("pipewright");
const { settingsFrom } = require("../../dist/compiler/options");
const { dialectsFor } = require("../../dist/compiler/parse/dialects");
const { forEachChild } = require("../../dist/compiler/parse/nodes");
const { parse } = require("../../dist/compiler/parse/parse");
const { applyEdits, insertion } = require("../../dist/compiler/text/changes");
const { effort, seed } = require("./effort");
const { validFixtures } = require("./fixtures");

/** The golden fixtures have few functions with types, and nothing that is unused. */
const EVERYDAY = {
  name: "everyday",
  filename: "input.ts",
  options: {},
  source: `const seen: unknown[] = []
function log(value: number, label = "n") { seen.push(label + value) }
const twice = (n: number) => n |> % * 2
const add = (a: number) => (b: number) => { return a + b };
[1] |> seen.push
const unused = 1 |> twice
function total(list: number[]) {
  const first = list |> %.at(0) ?|> twice
  return list.length
    |> do log // before
    |> if (% > 1) add(first ?? 0)
    |> "sum " + % + "!"
}
export default [5 |> do log |> String, total([3, 4])?.then(String), seen]
`,
};

/** A seeded sample of `count` for each unit of EFFORT. From about 20 that is every runnable fixture. */
function programs(count) {
  const place = ({ name }) =>
    [...`${seed}${name}`].reduce((sum, c) => Math.imul(sum ^ c.charCodeAt(0), 16777619), 0);
  const runnable = validFixtures.filter(({ runs }) => runs).sort((a, b) => place(a) - place(b));
  return [EVERYDAY, ...runnable.slice(0, count * effort)];
}

function treeOf(source, { filename, options }) {
  return parse(source, settingsFrom(options, {}), dialectsFor(filename, source)).program;
}

/** A cursor at each token, and a selection of each node and of each start of a pipeline. */
function selectionsIn(source, program) {
  const found = [...source.matchAll(/[\w$]+|=>|\??\|>|%/g)].map(({ index }) => [index, index]);
  const visit = (node) => {
    found.push([node.start, node.end]);
    for (const step of node.steps ?? []) found.push([node.start, step.end]);
    forEachChild(node, visit);
  };
  visit(treeOf(source, program));
  return [...new Map(found.map((pair) => [String(pair), pair])).values()];
}

/**
 * The program without pipes. In the second form each pipeline keeps its temporaries to itself, as
 * they would else change what TypeScript makes of the code around it.
 */
function plainFormsOf(program) {
  const { source, filename, options } = program;
  const edits = [];
  const visit = (node) => {
    if (node.type !== "Pipeline") return forEachChild(node, visit);
    if (/\b(?:await|yield)\b/.test(source.slice(node.start, node.end))) return;
    // It starts with a word, so that it cannot go on the line above.
    edits.push(insertion(node.start, "new Array((() => ("), insertion(node.end, "))(), 0)[0]"));
  };
  visit(treeOf(source, program));
  return [source, applyEdits(source, edits)].map(
    (text) => transform(text, { ...options, filename }).code,
  );
}

function commonJsOf(source, filename, options) {
  const { code } = transform(source, { ...options, filename });
  const loader = path
    .extname(filename)
    .slice(1)
    .replace(/^c?js$/, "jsx");
  const isScript = filename.endsWith(".cjs");
  const plain = isScript
    ? code
    : transformSync(code, {
        loader,
        format: "cjs",
        jsxFactory: "h",
        target: "node20",
        banner: '"use strict";',
      }).code;
  // An edit may make a loop endless, as when its test is extracted to a constant.
  return plain
    .replace(/^#!.*/, "")
    .replace(/\bwhile \(|\bfor \((?![^;\n]* (?:of|in) )[^;\n]*;(?! ?;)/g, "$&turn(), ");
}

const RUNNER = `
  let turns = 0;
  const turn = () => { if (++turns > 1e4) throw new RangeError(); };
  const setTimeout = (run) => void Promise.resolve().then(run);
  const modules = {};
  function load(name) {
    if (!modules[name]) {
      const module = (modules[name] = { exports: {} });
      const require = (path) => load(Object.keys(files).find((it) => it.split(".")[0] === path.split(/[./]/)[2]));
      new Function("module", "exports", "require", files[name])(module, module.exports, require);
    }
    return modules[name].exports;
  }
  (async () => {
    const exported = load(entry);
    const value = exported?.__esModule ? exported.default : exported;
    return JSON.stringify(await (typeof value === "function" ? value() : value));
  })().then((value) => (outcome = String(value)), (error) => (outcome = "throws " + error.name));
`;

/** What a program gives, or what it throws, once `files` take the place of its own. */
function outcomeOf({ source, filename, options }, files = {}) {
  try {
    const compiled = Object.entries({ [filename]: source, ...files }).map(([name, text]) => [
      name,
      commonJsOf(text, name, options),
    ]);
    const context = { files: Object.fromEntries(compiled), entry: filename, outcome: "hangs" };
    vm.runInNewContext(RUNNER, context, { microtaskMode: "afterEvaluate", timeout: 20_000 });
    return context.outcome;
  } catch (error) {
    if (error.name === "PipewrightError" || error.errors) return "does not compile";
    throw error;
  }
}

/** Each option of TypeScript's formatter, with the value that is not its default. */
function formatOptions(typescript) {
  const declarations = fs.readFileSync(`${typescript}/lib/typescript.d.ts`, "utf8");
  const [settings] = /interface FormatCodeSettings extends EditorSettings {[^}]*}/.exec(
    declarations,
  );
  const flags = [...settings.matchAll(/(\w+)\?: boolean/g)].map(([, name]) => name);
  const all = (value) => Object.fromEntries(flags.map((flag) => [flag, value]));
  const base = { ...all(false), indentSize: 2, convertTabsToSpaces: true, semicolons: "ignore" };
  return [
    ...flags.map((flag) => ({ ...base, [flag]: true })),
    { ...base, semicolons: "remove" },
    { ...base, semicolons: "insert" },
    { ...base, ...all(true), semicolons: "remove", indentSize: 8, convertTabsToSpaces: false },
  ];
}

module.exports = { programs, selectionsIn, plainFormsOf, outcomeOf, formatOptions };
