const assert = require("node:assert/strict");
const { THEN_PROBE, driver, oldPackages } = require("../support/bundlers");
const { fixtures } = require("../support/fixtures");
const { Project, packagesIn } = require("../support/project");
const { runOutput } = require("../support/run");

const packages = {
  ...packagesIn("test/hosts", "jest"),
  ...packagesIn(
    "test/hosts/frameworks",
    "@babel/core",
    "@babel/register",
    "babel-loader",
    "babel-loader-9",
    "webpack",
  ),
  ...packagesIn(
    "test/hosts/frameworks",
    "metro-babel-transformer",
    "babel-plugin-syntax-hermes-parser",
  ),
};

describe("a cache of Babel's output", () => {
  // It tells when a file was compiled and not taken from the cache.
  const BABEL_CONFIG = `const tell = () => ({ post({ opts }) {
      if (opts.filename.endsWith("probe.js")) console.error("compiling the probe");
    } });
    module.exports = { plugins: ["pipewright/babel", tell] };`;
  const MAIN = 'console.log("result:", require("../lib/probe.js"));';
  const CACHE_DIRECTORY = 'cacheDirectory: __dirname + "/.cache"';
  const loaderWith = (loader, options, rest = "") => ({
    "main.js": MAIN,
    "config.js": `module.exports = { entry: "./main.js", module: { rules: [
      { loader: "${loader}", options: { rootMode: "upward", ${options} } }] }, ${rest} };`,
    "run.js": `${driver("webpack", "config.js")}
      process.once("beforeExit", () => require("./dist/main.js"));`,
  });
  const USERS = {
    "babel-jest": {
      "main.test.js": `it("runs", () => { ${MAIN} });`,
      "run.js": `require("jest").run(["-i", "--config", JSON.stringify({
        rootDir: "../..", cacheDirectory: __dirname + "/.cache", transformIgnorePatterns: ["node_modules"] })]);`,
    },
    "babel-loader 9": loaderWith("babel-loader-9", CACHE_DIRECTORY),
    "babel-loader 10": loaderWith("babel-loader", CACHE_DIRECTORY),
    "webpack, over babel-loader": loaderWith("babel-loader", "", 'cache: { type: "filesystem" }'),
    "@babel/register": {
      "run.js": `process.env.BABEL_CACHE_PATH = __dirname + "/.cache.json";
        require("@babel/register")({ rootMode: "upward", only: [/probe/] }); ${MAIN}`,
    },
  };

  for (const [name, files] of Object.entries(USERS)) {
    it(`follows the options of any package of a workspace, in ${name}`, () => {
      const project = new Project(
        {
          "package.json": { workspaces: ["packages/*"] },
          "babel.config.js": BABEL_CONFIG,
          "packages/app/package.json": { name: "app" },
          "packages/lib/package.json": { name: "lib" },
          "packages/lib/probe.js": `module.exports = ${THEN_PROBE};`,
          "packages/broken/package.json": { pipewright: { unknown: true } },
          ...Object.fromEntries(
            Object.entries(files).map(([file, text]) => [`packages/app/${file}`, text]),
          ),
        },
        packages,
      );
      const run = () => project.run(["run.js"], { cwd: project.path("packages/app") }).output;
      assert.match(
        run(),
        /compiling the probe[^]*result: compiled|result: compiled[^]*compiling the probe/,
      );
      const again = run();
      assert.match(again, /result: compiled/);
      // That version keeps nothing for which a plugin has named a file.
      assert.equal(again.includes("compiling the probe"), name === "babel-loader 9");
      project.write({
        "packages/lib/package.json": { name: "lib", pipewright: { thenChains: false } },
      });
      assert.match(run(), /result: untouched/);
    });
  }
});

describe("Metro's transformer, with Hermes's parser for Flow files", () => {
  it("takes a dependency with `?.then`, and compiles the project's own pipes", () => {
    const project = new Project(
      {
        "package.json": {},
        "babel.config.js": `module.exports = { plugins: [
          "pipewright/babel", ["syntax-hermes-parser", { parseLangTypes: "flow" }]] };`,
        "own.js": "x |> f;",
        "node_modules/native/package.json": {},
        "node_modules/native/then.js": "// @flow\nexport const run = (p: any) => p?.then(f);",
        "node_modules/native/syntax.js": "// @flow a |> b\ncomponent View() { return null; }",
        "run.js": `for (const filename of process.argv.slice(2)) {
          const src = require("fs").readFileSync(filename, "utf8");
          const options = { projectRoot: __dirname };
          const { ast } = require("metro-babel-transformer").transform({ filename, src, options });
          console.log(ast.program.body[0].type);
        }`,
      },
      packages,
    );
    const files = ["own.js", "node_modules/native/then.js", "node_modules/native/syntax.js"];
    assert.equal(
      project.run(["run.js", ...files]).output,
      "ExpressionStatement\nExportNamedDeclaration\nFunctionDeclaration\n",
    );
  });
});

describe("Babel 7.15", () => {
  const babelIn = (alias) => require(oldPackages("@babel/core", alias)["@babel/core"]);
  const config = (filename, options) => ({
    filename,
    configFile: false,
    plugins: [[require.resolve("pipewright/babel"), options]],
  });

  it("runs the JavaScript fixtures", async () => {
    // This Babel prints `("use strict");` as a directive, also where it is written by hand.
    const misprinted = "statements/output-is-never-a-block-a-declaration-or-a-directive";
    const scripts = fixtures.filter(
      ({ name, runs, isFlow, isTyped }) => runs && !isFlow && !isTyped && name !== misprinted,
    );
    assert.ok(scripts.length > 50);
    for (const { name, filename, options, source, isScript, value } of scripts) {
      const { code } = babelIn().transformSync(source, {
        ...config(filename, options),
        sourceType: isScript ? "script" : "module",
        parserOpts: { plugins: ["classStaticBlock", "jsx"] },
      });
      assert.deepEqual(await runOutput(code, filename), value, name);
    }
  });

  it("reports a fault at its place", () => {
    assert.throws(
      () => babelIn().transformSync("\n1 |> 2", config("a.js")),
      /a\.js: This step is a literal.*\(2:5\)/,
    );
  });

  it("is the oldest that is taken", () => {
    assert.throws(
      () => babelIn("babel-7.14").transformSync("1", config("a.js")),
      /pipewright\/babel needs Babel 7\.15 or later, but found 7\.14/,
    );
  });
});
