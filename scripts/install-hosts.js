// Each folder of test/hosts that has a lock file holds packages that cannot share one tree.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const hosts = path.join(__dirname, "../test/hosts");
const folders = [hosts, ...fs.readdirSync(hosts).map((name) => path.join(hosts, name))];

for (const cwd of folders) {
  if (!fs.existsSync(path.join(cwd, "package-lock.json"))) continue;
  const args = ["ci", "--loglevel=error", "--no-audit", "--no-fund"];
  execFileSync("npm", args, { cwd, stdio: "inherit", shell: process.platform === "win32" });
}
