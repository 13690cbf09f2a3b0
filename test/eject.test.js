const assert = require("node:assert/strict");
const fc = require("fast-check");
const { settingsFrom } = require("../dist/options");
const { toCallsAt } = require("../dist/targets/plain/at");
const { eject } = require("../dist/targets/plain/eject");
const { SUMMARIES } = require("../dist/targets/plain/helper-functions");
const { applied } = require("../dist/targets/plain/layout");
const { effort, seed } = require("./support/effort");
const { validFixtures } = require("./support/fixtures");
const { programs, asFunction, effectsOf } = require("./support/random-programs");
const { commentsIn, parsePlain, runOutput } = require("./support/run");

const settings = settingsFrom({}, {});
const isOwnComment = (text) => Object.values(SUMMARIES).some((summary) => text.includes(summary));

describe("eject keeps the meaning", () => {
  for (const fixture of validFixtures) {
    it(`of ${fixture.name}`, async () => {
      const { source, filename } = fixture;
      const own = settingsFrom(fixture.options, {});
      const { text } = eject(source, filename, own);
      const comments = parsePlain(text, fixture).comments.map((c) => text.slice(c.start, c.end));
      assert.deepEqual(comments.filter((c) => !isOwnComment(c)).sort(), commentsIn(source));
      assert.equal(eject(text, filename, own).text, text, "a second run changes nothing");
      if (fixture.runs) assert.deepEqual(await runOutput(text, filename), fixture.value);
    });
  }

  it("of random programs", async () => {
    const property = fc.asyncProperty(programs, async ({ piped, naive }) => {
      const { text } = eject(asFunction(piped), "random.js", settings);
      assert.deepEqual(await effectsOf(text), await effectsOf(asFunction(naive)));
      assert.equal(text.split("note").length, piped.split("note").length, "the comments stay");
    });
    await fc.assert(property, { seed, numRuns: 250 * effort, includeErrorInReport: true });
  }).timeout(0);
});

describe("the calls for one pipeline", () => {
  const at = (marked, filename = "a.ts") => {
    const source = marked.replace("¦", "");
    const edits = toCallsAt(source, filename, settings, marked.indexOf("¦"));
    return edits && applied(source, edits);
  };

  it("leave the other pipelines as they are", () => {
    assert.equal(at("a |> f;\nb |¦> f |> g;\n"), "a |> f;\ng(f(b));\n");
    assert.equal(at("a ¦|> f(%, (1 |> g));"), "f(a, (1 |> g));");
  });

  it("keep the topic of an outer pipeline", () => {
    assert.equal(at("a |> [% |> ¦f |> g];"), "a |> [g(f(%))];");
  });

  it("add a pipe function once", () => {
    const once = at("export const a = xs ¦|> map(f);\nexport const b = ys |> map(f);\n");
    const twice = at(once.replace("ys", "ys¦"));
    assert.match(twice, /a = pipe\(xs, map\(f\)\);\n.* b = pipe\(ys, map\(f\)\);/);
    assert.equal(twice.match(/function pipe/g).length, 1);
  });

  it("are not there outside a pipeline, in a broken file, or without a place for a constant", () => {
    assert.equal(at("¦f();\nb |> f;"), undefined);
    assert.equal(at("b ¦|> f("), undefined);
    assert.equal(at("ok && (f() ¦|> [await %, %]);"), undefined);
  });
});
