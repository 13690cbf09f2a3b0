// The one project that every host builds, and what must hold of each build.
const assert = require("node:assert/strict");
const { SourceMapConsumer } = require("source-map-js");
const { filesIn, placeOf } = require("./project");

const files = filesIn("fixtures/project");
const REPORT = files["src/report.ts"];

const faulty = { "src/report.ts": REPORT.replace("|> %.length", "|> 100") };
const edited = { "src/report.ts": REPORT.replace(">= least", "<= least") };
const RESULT = '["CAKE","1"]\n';
const EDITED_RESULT = '["TEA","1"]\n';

function assertMapsBack(code, map) {
  const { line, column } = placeOf(code, "toUpperCase");
  const found = new SourceMapConsumer(map).originalPositionFor({ line, column: column - 1 });
  assert.match(found.source, /report\.ts$/);
  assert.deepEqual({ line: found.line, column: found.column + 1 }, placeOf(REPORT, "toUpperCase"));
}

/** `firstColumn` is the number that the host gives to the start of a line. */
function assertReportsFault(output, firstColumn = 1) {
  const { line, column } = placeOf(faulty["src/report.ts"], "100");
  assert.match(output, new RegExp(`report\\.ts(?::| \\()${line}:${column - 1 + firstColumn}\\b`));
  assert.match(output, /This step is a literal/);
}

module.exports = {
  files,
  faulty,
  edited,
  RESULT,
  EDITED_RESULT,
  assertMapsBack,
  assertReportsFault,
};
