// Rewrites each fixture's output or error. A value.json is never generated: it is the oracle.
const fs = require("node:fs");
const path = require("node:path");
const { fixtures, compileFixture } = require("./support/fixtures");

for (const fixture of fixtures) {
  const { output, error } = compileFixture(fixture);
  for (const [name, text] of [
    [fixture.outputName, output],
    ["error.txt", error],
  ]) {
    const file = path.join(fixture.folder, name);
    if (text === undefined) fs.rmSync(file, { force: true });
    else fs.writeFileSync(file, text);
  }
}
