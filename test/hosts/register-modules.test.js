const node24 = require("../support/node-24");
const testModules = require("../support/register-modules-suite");

testModules(`Node ${process.versions.node}`, process.execPath);
testModules("Node 22.21", require.resolve("./runtimes/node_modules/node22.21/bin/node"));
testModules("Node 24.12", require.resolve("node24.12/bin/node"));
testModules("Node 24", node24);
