const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");

/** Writes a digest of the built code, for cache keys. Installs from git all share one version. */
module.exports = function stampBuild(dist) {
  const hash = createHash("sha256");
  const names = fs.readdirSync(dist, { recursive: true }).filter((name) => /\.[cm]?js$/.test(name));
  for (const name of names.sort()) {
    hash.update(JSON.stringify([name, fs.readFileSync(path.join(dist, name), "utf8")]));
  }
  fs.writeFileSync(path.join(dist, "build-id"), hash.digest("hex"));
};
