const assert = require("node:assert/strict");
const path = require("node:path");
const babel = require("@babel/core");
const { SourceMapConsumer } = require("source-map-js");
const testFixturesWithBabel = require("./support/babel-fixtures");
const { Project } = require("./support/project");
const { runCommonJs } = require("./support/run");

testFixturesWithBabel(require);

const config = ({ plugins = [], ...rest } = {}) => ({
  filename: path.join(__dirname, "input.js"),
  configFile: false,
  plugins: ["pipewright/babel", ...plugins],
  ...rest,
});

const SOURCE = `const twice = (n) => n * 2;
function unused() { return "never" |> twice; }
const result = Number("2") |> [%, %]
  |> %.map(twice)
  |> if (false) unused
  |> String; const after = result.length;
module.exports = [result, after];
`;

describe("the Babel plugin", () => {
  it("works with parseSync followed by transformFromAstSync", async () => {
    const ast = babel.parseSync(SOURCE, config());
    const { code } = babel.transformFromAstSync(ast, SOURCE, config());
    assert.deepEqual(await runCommonJs(code), ["4,4", 3]);
  });

  it("works before preset-env down to ES5", async () => {
    const source = `export default async function () {
      const made = [];
      for (const n of [1, 2]) made.push(n ?|> ...[(v) => v * 10] |> [await %, () => %][1]);
      return made.map((get) => get()?.then(String));
    }`;
    const { code } = babel.transformSync(source, config({ presets: ["@babel/preset-env"] }));
    assert.doesNotMatch(code, /=>|\blet\b/);
    assert.deepEqual(await runCommonJs(code), ["10", "20"]);
  });

  it("maps names to the original text", () => {
    const { code, map } = babel.transformSync(SOURCE, config({ sourceMaps: true }));
    const consumer = new SourceMapConsumer(map);
    const places = ["map", "String", "after"].map((name) => {
      const lines = code.slice(0, code.indexOf(name)).split("\n");
      const { line, column } = consumer.originalPositionFor({
        line: lines.length,
        column: lines.at(-1).length,
      });
      return [line, column];
    });
    assert.deepEqual(places, [
      [4, 7],
      [6, 5],
      [6, 19],
    ]);
    assert.deepEqual(map.sourcesContent, [SOURCE]);
  });

  it("lets another plugin's code frame point at the original text", () => {
    const Identifier = (found) => {
      if (found.node.name === "String") throw found.buildCodeFrameError("Not that.");
    };
    const options = config({ plugins: [{ visitor: { Identifier } }], highlightCode: false });
    assert.throws(
      () => babel.transformSync(SOURCE, options),
      /> 6 \| {3}\|> String;.*\n +\| {6}\^{6}\n/,
    );
  });

  it("gives every node a range that holds its children", () => {
    let count = 0;
    babel.types.traverse(babel.parseSync(SOURCE, config()).program, (node, ancestors) => {
      const parent = ancestors.at(-1)?.node ?? node;
      assert.ok(parent.start <= node.start && node.start <= node.end && node.end <= parent.end);
      assert.equal(node.loc.start.index, node.start);
      count++;
    });
    assert.ok(count > 50);
  });

  it("lets istanbul cover the original text", async () => {
    const istanbul = ["istanbul", { coverageVariable: "coverageOfPipes", exclude: [] }];
    await runCommonJs(babel.transformSync(SOURCE, config({ plugins: [istanbul] })).code);
    const [{ s, statementMap }] = Object.values(globalThis.coverageOfPipes);
    const lines = SOURCE.split("\n");
    const texts = Object.entries(statementMap).map(([id, { start, end }]) => [
      start.line === end.line
        ? lines[start.line - 1].slice(start.column, end.column)
        : [start.line, end.line],
      s[id],
    ]);
    assert.deepEqual(
      texts.filter(([, count]) => count === 0),
      [['return "never" |> twice;', 0]],
    );
    assert.deepEqual(texts.slice(4, 6), [
      [[3, 6], 1],
      ["result.length", 1],
    ]);
  });

  it("reads the syntax that the config turns on", async () => {
    const source = `module.exports = [1, 2].map((n) => { return n |> do { if (% > 1) return "early"; % + 1 } });`;
    const options = config({ plugins: ["@babel/plugin-proposal-do-expressions"] });
    assert.deepEqual(await runCommonJs(babel.transformSync(source, options).code), [2, "early"]);
  });

  it("lets Babel name a missing syntax plugin", () => {
    assert.throws(() => babel.transformSync("x |> <p>{%}</p>", config()), /@babel\/preset-react/);
  });

  it("leaves a dependency's `?.then` alone, unless its package names Pipewright", () => {
    const project = new Project({
      "package.json": { pipewright: {} },
      "node_modules/plain/package.json": {},
      "node_modules/keyed/package.json": { pipewright: {} },
      "node_modules/keyed/node_modules/inner/package.json": {},
      "node_modules/@scope/user/package.json": { peerDependencies: { pipewright: "*" } },
      "node_modules/@scope/user/esm/package.json": { type: "module" },
    });
    const codeIn = (folder) => {
      const filename = project.path("node_modules", folder, "a.js");
      return babel.transformSync("x |> f; p?.then(f);", config({ filename })).code;
    };
    for (const folder of ["plain", "keyed/node_modules/inner"]) {
      assert.equal(codeIn(folder), "f(x);\np?.then(f);", folder);
    }
    for (const folder of ["keyed", "@scope/user/esm"]) assert.match(codeIn(folder), /typeof/);
  });

  it("refuses an unknown option", () => {
    const options = { ...config(), plugins: [["pipewright/babel", { topic: "%" }]] };
    assert.throws(() => babel.transformSync("1", options), /Unknown option "topic".*"topicToken"/);
  });
});
