// `npm install` and `npm ci` run this as `postprepare`, which is also how an install from a git URL
// builds. As `prepare`, npm would warn of it to those who install the packed file, and run it again
// for each `npx pipewright` in the clone.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");

const root = path.join(__dirname, "..");
const at = (...parts) => path.join(root, ...parts);

function compileSource() {
  fs.rmSync(at("dist"), { recursive: true, force: true });
  const tsc = require.resolve("typescript/bin/tsc");
  const { status } = spawnSync(process.execPath, [tsc, "-p", root], { stdio: "inherit" });
  if (status !== 0) process.exit(1);
}

// @babel/parser does not export the class that we extend. Shipping a copy of the one version we
// test means that no install can pair our subclass with other internals.
function copyBabelParser() {
  const entry = require.resolve("@babel/parser");
  const licence = fs.readFileSync(path.join(entry, "../../LICENSE"), "utf8");
  const { version } = require("@babel/parser/package.json");
  // Node reads it sooner without its indentation. Names stay, for stack traces.
  const { code } = esbuild.transformSync(fs.readFileSync(entry), { minifyWhitespace: true });
  fs.writeFileSync(
    at("dist/compiler/parse/babel-parser.js"),
    `/*! @babel/parser ${version}, with two exports added.\n\n${licence}*/\n` +
      `${code}exports.getParserClass = getParserClass;\nexports.Position = Position;\n`,
  );
}

// Loading the core as some forty small files takes a third of a short run.
function bundleWithCore(entry) {
  const file = at("dist", entry);
  const shared = ["compiler/parse/babel-parser.js", "compiler/errors.js", "project/usage-error.js"];
  esbuild.buildSync({
    entryPoints: [file],
    outfile: file,
    allowOverwrite: true,
    bundle: true,
    platform: "node",
    absWorkingDir: root,
    external: shared.map((name) => at("dist", name)),
  });
}

// Hosts look plugins up by name in node_modules, and the examples and tests name ours.
function linkPackageToItself() {
  const link = at("node_modules/pipewright");
  if (!fs.existsSync(link)) fs.symlinkSync(root, link, "junction");
}

compileSource();
copyBabelParser();
bundleWithCore("commands/compile/index.js");
bundleWithCore("project/modules/output.js");
fs.copyFileSync(
  at("plugin/compiler/targets/check/helpers.d.ts"),
  at("dist/compiler/targets/check/helpers.d.ts"),
);
linkPackageToItself();
require("./stamp-build")(at("dist"));
