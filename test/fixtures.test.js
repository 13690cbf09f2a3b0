const assert = require("node:assert/strict");
const { SourceMapConsumer } = require("source-map-js");
const { transform } = require("pipewright");
const { fixtures, compileFixture } = require("./support/fixtures");
const { commentsIn, parsePlain, runOutput } = require("./support/run");

const HINT = "If this change is meant, run `npm run fixtures:update`.";
// The words that the compiler writes itself.
const GENERATED = /^(\w*_pipe\d+|let|of|Reflect|apply|call|value|steps?)$/;
const GENERATED_COMMENT = /^\/\*(#__PURE__| istanbul ignore next )\*\/$/;

function checkInvariants(fixture) {
  const { source, filename, options } = fixture;
  const { code, map } = transform(source, { ...options, filename, sourceMap: true });
  const { tokens, comments } = parsePlain(code, fixture);
  const sourceLines = source.split("\n");

  assert.equal(code.split("\n").length, sourceLines.length, "the lines stay");
  const isWritten = (comment) => !GENERATED_COMMENT.test(comment);
  assert.deepEqual(
    comments
      .map((c) => code.slice(c.start, c.end))
      .filter(isWritten)
      .sort(),
    commentsIn(source).filter(isWritten),
  );

  const consumer = new SourceMapConsumer(map);
  for (const { type, start, end, value, loc } of tokens) {
    if (type.label !== "name" || GENERATED.test(value)) continue;
    const name = code.slice(start, end);
    const { line, column } = consumer.originalPositionFor(loc.start);
    assert.equal(sourceLines[line - 1].slice(column, column + name.length), name);
  }
}

describe("fixtures", () => {
  for (const fixture of fixtures) {
    it(fixture.name, async () => {
      const { output, error } = compileFixture(fixture);
      assert.equal(error !== undefined, fixture.name.startsWith("errors/"), error);
      try {
        assert.equal(output ?? error, fixture.output ?? fixture.error);
      } catch (difference) {
        throw Object.assign(difference, { message: `${HINT}\n${difference.message}` });
      }
      if (error) return;
      checkInvariants(fixture);
      if (fixture.runs) assert.deepEqual(await runOutput(output, fixture.filename), fixture.value);
    });
  }
});
