const node24 = require("../support/node-24");
const testTypeScript = require("../support/register-typescript-suite");

testTypeScript(`Node ${process.versions.node}`, process.execPath);
testTypeScript("Node 24", node24);
testTypeScript("Node 24.12", require.resolve("node24.12/bin/node"));
