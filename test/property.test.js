const assert = require("node:assert/strict");
const fc = require("fast-check");
const { transform } = require("pipewright");
const { projectFile } = require("../dist/project/projections");
const { effort, seed } = require("./support/effort");
const {
  programs,
  asFunction,
  effectsOf,
  filesForTools,
  effectsOfFile,
} = require("./support/random-programs");

describe("random pipelines", () => {
  it("give the values and the order of effects of a naive reference", async () => {
    const property = fc.asyncProperty(programs, async ({ piped, naive }) => {
      const { code } = transform(asFunction(piped), { filename: "random.js" });
      assert.deepEqual(await effectsOf(code), await effectsOf(asFunction(naive)));
      assert.equal(code.split("\n").length, asFunction(piped).split("\n").length);
    });
    await fc.assert(property, { seed, numRuns: 2000 * effort, includeErrorInReport: true });
  }).timeout(0);

  it("do so too where the output is shaped for other tools", () => {
    const filenames = fc.constantFrom("random.js", "random.js", "random.svelte.js");
    const property = fc.property(filesForTools, filenames, ({ piped, naive }, filename) => {
      const { code } = transform(piped, { filename });
      assert.deepEqual(effectsOfFile(code), effectsOfFile(naive));
      assert.equal(code.split("\n").length, piped.split("\n").length);
    });
    fc.assert(property, { seed, numRuns: 1000 * effort, includeErrorInReport: true });
  }).timeout(0);

  it("give the type checker valid text, with no fault", () => {
    const property = fc.property(programs, ({ piped }) => {
      const projection = projectFile("random.js", asFunction(piped));
      if (!projection) return;
      assert.deepEqual(projection.findings.faults, []);
      assert.doesNotThrow(() => new Function(projection.text));
    });
    fc.assert(property, { seed, numRuns: 500 * effort, includeErrorInReport: true });
  }).timeout(0);
});
