// Installs VS Code unless it is there, packs the extension, and runs the tests. Arguments go to Mocha.
const { spawnSync } = require("node:child_process");
const { build } = require("../../editor/vscode/build");
const { root } = require("../support/project");
const { install } = require("./install");

install();
build().then(() => {
  const args = [require.resolve("mocha/bin/mocha.js"), "test/vscode/*.test.js"];
  const options = { cwd: root, stdio: "inherit" };
  process.exit(
    spawnSync(process.execPath, [...args, ...process.argv.slice(2)], options).status ?? 1,
  );
});
