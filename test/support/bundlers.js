// What the tests of the bundlers and of Babel's users share.
const { packagesIn } = require("./project");

const packages = {
  ...packagesIn(".", "esbuild"),
  ...packagesIn("test/hosts", "vite", "rollup", "rollup-plugin-esbuild", "rolldown"),
  ...packagesIn("test/hosts", "webpack", "ts-loader", "typescript", "@rspack/core"),
};

/** An entry for `packages` with an old version, which is installed as `alias`. */
const oldPackages = (name, alias = name) => ({
  [name]: packagesIn("test/hosts/old-bundlers", alias)[alias],
});

/** What webpack's and Rspack's command-line packages would do with a config. */
const driver = (name, config) => `
  // Early webpack 5 hashes with MD4, which Node no longer has.
  const crypto = require("node:crypto"), { createHash } = crypto;
  crypto.createHash = (kind) => createHash(kind === "md4" ? "sha1" : kind);

  const watch = process.argv.includes("--watch");
  const compiler = require("${name}")({ ...require("./${config}"), mode: "development" });
  function report(error, stats) {
    console.log(error ?? stats.toString("errors-only"));
    process.exitCode = error || stats.hasErrors() ? 1 : 0;
    if (!watch) compiler.close?.(() => {});
  }
  if (watch) compiler.watch({}, report);
  else compiler.run(report);`;

/** An expression that tells whether its `?.then` was "compiled" or left "untouched". */
const THEN_PROBE =
  '(() => { try { return "compiled"?.then(String); } catch (error) { return "untouched"; } })()';

module.exports = { THEN_PROBE, driver, oldPackages, packages };
