const assert = require("node:assert/strict");
const { fixtures } = require("./support/fixtures");
const { applyEdits } = require("../dist/compiler/text/changes");
const { pipedFile } = require("../dist/project/piped-file");

const SOURCE = `import { f } from "./f";
const a = user?.then(f)
  ?|> if (% > 1) f("a", %) // note
  |> do log(%.map((u) => u |> f))
  |> %.name ?? "none";
`;

/** The source with each character left out in turn, and cut off at each. */
function* halfTyped() {
  for (let at = 0; at < SOURCE.length; at++) {
    const lineEnd = SOURCE.indexOf("\n", at);
    yield SOURCE.slice(0, at) + SOURCE.slice(at + 1);
    yield SOURCE.slice(0, at) + SOURCE.slice(lineEnd);
  }
}

describe("a file that is being typed", () => {
  let files;
  before(() => (files = [...halfTyped()].flatMap((source) => pipedFile("a.ts", source) ?? [])));

  it("is whole only if the checker reads all of its names", () => {
    let incomplete = 0;
    for (const file of files) {
      const { source } = file;
      if (!file.isWhole) incomplete++;
      for (const name of source.match(/\b(?:f|log|user|name|map)\b/g)) {
        const isRead = new RegExp(`\\b${name}\\b`).test(file.checked.text);
        assert.ok(isRead || file.leavesOut(name), `${name} in: ${source}`);
      }
    }
    assert.ok(incomplete > 0);
  });

  it("has hints within it, and loses no code to a formatter or a fix", () => {
    const code = (text) => text.replace(/[\s()]/g, "");
    for (const file of files) {
      const { source } = file;
      for (const { position, value } of file.stepTypes()) {
        assert.ok(position <= source.length && value.start <= value.end, source);
      }
      const spaces = [...file.shape.text.matchAll(/ +/g)].map(({ 0: space, index }) => ({
        start: index,
        end: index + space.length,
        text: " ",
      }));
      const fixes = file.warnings().flatMap((warning) => warning.fixes.map(({ edits }) => edits));
      for (const edits of [file.layoutEdits(spaces), ...fixes]) {
        assert.equal(
          code(applyEdits(source, edits)).replace(";", ""),
          code(source).replace(";", ""),
        );
      }
    }
  });
});

describe("the fix that a message spells out", () => {
  function fixed(source, filename = "a.ts", options = undefined) {
    const file = pipedFile(filename, source, options);
    return file.projection.findings.faults
      .flatMap(({ reason, offset }) => file.fixesFor({ start: offset, message: reason }))
      .map(({ edits }) => applyEdits(source, edits));
  }

  for (const [wrong, ...right] of [
    ["x |> .length |> f", "x |> %.length |> f"],
    ["x |> ?.a", "x |> %?.a"],
    ["x |> * 2", "x |> % * 2"],
    ["x |> v => v + 1 |> f", "x |> (v => v + 1) |> f"],
    ["x |> await load", "x |> await load(%)", "x |> (await load)"],
    ["x |> await |> f", "x |> await % |> f"],
    ["x |> new Box(1)", "x |> new Box(%, 1)"],
    ["x |> new Box", "x |> new Box(%)"],
    ["x |> !isEmpty", "x |> !isEmpty(%)"],
    ["x |> +1", "x |> % + 1"],
    ["x |> n > 1", "x |> % > 1"],
    ["x |> /a/", "x |> /a/.test(%)"],
    ["x |> []", "x |> [%]"],
    ["x |> y = % |> f", "x |> (y = %) |> f"],
    ["a |> f |>= g", "a |> f |> g"],
    ["x |> do { log(%, 1 |> f(%)) }", "x |> do (value => { log(value, 1 |> f(%)) })"],
    ["f()\nx |> % ? a : b |> g", "f()\nx |> (% ? a : b) |> g", "f()\n;(x |> %) ? a : b |> g"],
    ["if (c)\nx |> % ? a : b", "if (c)\nx |> (% ? a : b)", "if (c)\n(x |> %) ? a : b"],
  ]) {
    it(`mends ${JSON.stringify(wrong)}`, () => assert.deepEqual(fixed(wrong), right));
  }

  it("is found for each of several faults", () => {
    const source = "a |> .b;\nc |> % ? 1 : 2;\nd |> do { e(%) };\nf |> .g;";
    const file = pipedFile("a.ts", source);
    const edits = file.projection.findings.faults.flatMap(
      ({ reason, offset }) => file.fixesFor({ start: offset, message: reason })[0].edits,
    );
    assert.equal(
      applyEdits(source, edits),
      "a |> %.b;\nc |> (% ? 1 : 2);\nd |> do (value => { e(value) });\nf |> %.g;",
    );
  });

  const SPELLS_OUT = /[Ww]rite `|goes, as in `|parentheses: `|value is written|own: `|leave out/;
  for (const { name, error, source, filename, options } of fixtures) {
    if (!SPELLS_OUT.test(error ?? "")) continue;
    it(`leaves no fault in ${name}`, () => {
      const results = fixed(source, filename, options);
      assert.ok(results.length > 0);
      for (const result of results) {
        assert.deepEqual(
          pipedFile(filename, result, options).projection.findings.faults,
          [],
          result,
        );
      }
    });
  }
});
