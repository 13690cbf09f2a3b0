const assert = require("node:assert/strict");
const fc = require("fast-check");
const { transform } = require("pipewright");
const { effort, seed } = require("./support/effort");
const { programs } = require("./support/random-programs");

const wrap = (body) => `return async function (log) { ${body}\n}`;

async function effectsOf(code) {
  const log = [];
  await new Function(code)()(log);
  return log;
}

describe("random pipelines", () => {
  it("give the values and the order of effects of a naive reference", async () => {
    const property = fc.asyncProperty(programs, async ({ piped, naive }) => {
      const { code } = transform(wrap(piped), { filename: "random.js" });
      assert.deepEqual(await effectsOf(code), await effectsOf(wrap(naive)));
      assert.equal(code.split("\n").length, wrap(piped).split("\n").length);
    });
    await fc.assert(property, { seed, numRuns: 2000 * effort, includeErrorInReport: true });
  }).timeout(0);
});
