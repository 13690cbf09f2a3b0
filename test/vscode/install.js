// code-server is VS Code as a web server. Its own install script builds parts that the tests do not
// use and downloads binaries, so the steps that they do need are made here.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const modules = path.join(__dirname, "node_modules");
const NODE_24 = path.join(modules, "node24/bin/node");
const CODE_SERVER = path.join(modules, "code-server/out/node/entry.js");

function npm(cwd, args, env = {}) {
  execFileSync("npm", [...args, "--loglevel=error", "--no-audit", "--no-fund"], {
    cwd,
    stdio: "inherit",
    env: { ...process.env, ...env },
  });
}

/** Does nothing if this lock file is installed already. */
function install() {
  const lock = fs.readFileSync(path.join(__dirname, "package-lock.json"), "utf8");
  const stamp = path.join(modules, ".installed");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === lock) return;

  npm(__dirname, ["ci", "--ignore-scripts"]);
  npm(__dirname, ["rebuild", "node24"]);
  const headers = `node24/node_modules/node-${process.platform}-${process.arch}`;
  const onNode24 = {
    PATH: path.dirname(NODE_24) + path.delimiter + process.env.PATH,
    npm_config_nodedir: path.join(modules, headers),
    JOBS: "max",
  };
  const vscode = path.join(modules, "code-server/lib/vscode");
  for (const folder of [vscode, path.join(vscode, "extensions")]) {
    npm(folder, ["install", "--omit=dev", "--ignore-scripts"], onNode24);
  }
  npm(vscode, ["rebuild", "@vscode/spdlog", "@vscode/native-watchdog"], onNode24);
  fs.writeFileSync(stamp, lock);
}

module.exports = { install, NODE_24, CODE_SERVER };
