const assert = require("node:assert/strict");
const { applyEdits } = require("../dist/editing/edits");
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
