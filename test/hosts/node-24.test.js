const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { fixtures } = require("../support/fixtures");
const node24 = require("../support/node-24");
const testRegister = require("../support/register-suite");

testRegister("Node 24", node24);
// Its hooks for CommonJS differ from those of later versions.
testRegister("Node 24.12", require.resolve("node24.12/bin/node"));
testRegister("Node 22", require.resolve("./runtimes/node_modules/node22/bin/node"));
// Its hooks run on a thread where `require` cannot load an ES module.
testRegister("Node 22.21", require.resolve("./runtimes/node_modules/node22.21/bin/node"));

describe("Babel 8 on Node 24", () => {
  it("passes every fixture", () => {
    const args = [
      require.resolve("mocha/bin/mocha.js"),
      "--grep",
      "Babel 8",
      `${__dirname}/node-24/babel.suite.js`,
    ];
    const { stdout, stderr } = spawnSync(node24, args, { encoding: "utf8" });
    assert.ok(stdout.includes(`\n${fixtures.length} passed, 0 failed`), stdout + stderr);
  });
});
