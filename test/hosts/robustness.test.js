const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const fc = require("fast-check");
const { transform, PipewrightError } = require("pipewright");
const { projectFile } = require("../../dist/project/projections");
const { effort, seed } = require("../support/effort");
const { fixtures } = require("../support/fixtures");
const { root } = require("../support/project");
const { parsePlain } = require("../support/run");

function* scriptsIn(folder) {
  // Links are not followed: one leads back to this repository.
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const name = path.join(folder, entry.name);
    if (entry.isDirectory()) yield* scriptsIn(name);
    else if (
      entry.isFile() &&
      /(?<!\.d)\.[cm]?[jt]sx?$/.test(name) &&
      fs.statSync(name).size < 300_000
    )
      yield name;
  }
}

function parsedOrNull(source, file) {
  try {
    return parsePlain(source, file);
  } catch {
    return null;
  }
}

describe("other people's code", () => {
  it("compiles with a pipeline added, and keeps all other text", () => {
    const all = [...scriptsIn(path.join(root, "node_modules"))].sort();
    const size = Math.min(all.length, 2000 * effort);
    const [names] = fc.sample(fc.shuffledSubarray(all, { minLength: size, maxLength: size }), {
      seed,
      numRuns: 1,
    });
    let count = 0;
    for (const filename of names) {
      const source = fs.readFileSync(filename, "utf8");
      const statements = parsedOrNull(source, { filename })?.program.body;
      if (!statements?.length) continue;
      const { end } = statements[count++ % statements.length];
      const withLine = (line) => `${source.slice(0, end)}\n;${line};\n${source.slice(end)}`;
      const { code } = transform(withLine("0 |> [%]"), { filename, thenChains: false });
      assert.ok(code === withLine("[0]"), filename);
    }
    assert.ok(count > names.length * 0.9, `only ${count} files could be read`);
  }).timeout(0);
});

const TOKENS = [
  "|>",
  "?|>",
  "|>=",
  "?|>=",
  "%",
  "?.then(",
  "?.",
  "if (",
  "do ",
  "...",
  "await ",
  "yield ",
  "=>",
  "new ",
  "/*",
  "*/",
  "//",
  "\n",
  "\0",
  "\\",
  ..."()[]{}`'\"<>,;:?=!.@#/",
];

const damage = fc.record({
  at: fc.nat(),
  cut: fc.constantFrom(0, 0, 1, 2, 7, 30, Infinity),
  paste: fc.constantFrom("", ...TOKENS),
});

const damagedFixtures = fc
  .tuple(fc.constantFrom(...fixtures), fc.array(damage, { minLength: 1, maxLength: 3 }))
  .map(([fixture, changes]) => {
    const source = changes.reduce((text, { at, cut, paste }) => {
      const start = at % (text.length + 1);
      return text.slice(0, start) + paste + text.slice(start + cut);
    }, fixture.source);
    return { ...fixture, source, [fc.toStringMethod]: () => `${fixture.filename}:\n${source}` };
  });

describe("damaged input", () => {
  it("gives valid output, or our error with a position", () => {
    const property = fc.property(damagedFixtures, (fixture) => {
      const { source, filename, options } = fixture;
      let code;
      try {
        ({ code } = transform(source, { ...options, filename, sourceMap: true }));
      } catch (error) {
        if (!(error instanceof PipewrightError)) throw error;
        return (
          error.line >= 1 && error.line <= source.split(/\r\n?|\n/).length && error.column >= 1
        );
      }
      // Text with nothing to rewrite comes back as it is, valid or not.
      if (code !== source)
        parsedOrNull(code, fixture) ?? parsePlain(code, { ...fixture, isFlow: !fixture.isTyped });
      return true;
    });
    fc.assert(property, { seed, numRuns: 10_000 * effort, includeErrorInReport: true });
  }).timeout(0);

  it("never stops the type checker's reading, which sees every keystroke", () => {
    const property = fc.property(damagedFixtures, ({ source, filename, options }) => {
      const projection = projectFile(filename, source, options);
      const offsets = projection?.findings.faults.map(({ offset }) => offset) ?? [];
      const isTrueCopy = ({ copied, at, length, start, end }) =>
        !copied ||
        projection.text.slice(at, at + length) === source.slice(start, end) ||
        offsets.length > 0;
      return (
        offsets.every((offset) => offset >= 0 && offset <= source.length) &&
        [...(projection?.rewritten.segments ?? [])].every(isTrueCopy)
      );
    });
    fc.assert(property, { seed, numRuns: 1000 * effort, includeErrorInReport: true });
  }).timeout(0);
});
