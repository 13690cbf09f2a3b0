// The edits that no project with a real install makes, each run by its real tool.
const assert = require("node:assert/strict");
const path = require("node:path");
const { CLI, Project, packagesIn, root } = require("../support/project");

const RUNTIMES = "test/hosts/runtimes";
const PATH = [
  path.dirname(process.execPath),
  ...[RUNTIMES, "test/hosts", "."].map((folder) => path.join(root, folder, "node_modules/.bin")),
  process.env.PATH,
].join(path.delimiter);
const env = { PATH, DO_NOT_TRACK: "1" };

const LOG = "console.log(20 |> % + 1 |> `answer ${% * 2}`);\n";
const TEST = `it("pipes", () => { ${LOG} });`;
const TYPED = `const typed: number = 1;\n${LOG}`;

const CASES = {
  node: ["node a.js", { "a.js": LOG }],
  tsx: ["tsx a.ts", { "a.ts": TYPED }, packagesIn(RUNTIMES, "tsx")],
  "Mocha under tsx": [
    "mocha --node-option import=tsx a.ts",
    { "a.ts": `it("pipes", () => { ${TYPED} });` },
    packagesIn(RUNTIMES, "tsx"),
  ],
  Bun: ["bun test", { "a.test.ts": TYPED }],
  Mocha: ["mocha", { "test/a.js": TEST }],
  "Jest with no config": ["jest", { "a.test.js": TEST }],
  "ts-jest's preset": [
    "jest",
    {
      "jest.config.js": 'module.exports = { preset: "ts-jest" };',
      "tsconfig.json": {},
      "a.test.ts": `it("pipes", () => { ${TYPED} });`,
    },
    packagesIn(RUNTIMES, "ts-jest", "typescript"),
  ],
  "the config that ts-jest writes": [
    "jest",
    {
      "jest.config.js": `const made = require("ts-jest").createDefaultPreset().transform;
        module.exports = { transform: { ...made } };`,
      "tsconfig.json": {},
      "a.test.ts": `it("pipes", () => { ${TYPED} });`,
    },
    packagesIn(RUNTIMES, "ts-jest", "typescript"),
  ],
  "a script that calls esbuild": [
    "node build.js && node out/a.js",
    {
      "build.js": 'require("esbuild").build({ entryPoints: ["a.ts"], outdir: "out" });',
      "a.ts": TYPED,
    },
    packagesIn(".", "esbuild"),
  ],
};

describe("a project's own script, after init", () => {
  for (const [title, [script, files, packages = {}]] of Object.entries(CASES)) {
    it(`runs a pipeline with ${title}`, () => {
      const dependencies = Object.fromEntries(Object.keys(packages).map((name) => [name, "*"]));
      const manifest = { scripts: { go: script }, dependencies };
      const project = new Project({ "package.json": manifest, ...files }, packages);
      assert.equal(project.cli(["init"]).status, 0);
      const edited = JSON.parse(project.read("package.json")).scripts.go;
      const { status, output } = project.run(
        ["-c", `pipewright() { node "${CLI}" "$@"; }; ${edited}`],
        { command: "sh", env },
      );
      assert.equal(status, 0, output);
      assert.match(output, /answer 42/);
    });
  }
});

describe("a config that passed the project's formatter", () => {
  const FORMATTERS = {
    "@biomejs/biome": ["biome.json", "biome", "check"],
    oxfmt: [".oxfmtrc.json", "oxfmt", "--check"],
  };
  for (const [name, [config, program, flag]] of Object.entries(FORMATTERS)) {
    it(`still passes ${program} after init`, () => {
      const source = `import { defineConfig } from "vite";

export default defineConfig({ base: "/${"a".repeat(program === "biome" ? 30 : 50)}" });\n`;
      const project = new Project(
        { "package.json": {}, [config]: {}, "vite.config.ts": source },
        packagesIn("test/hosts/exec", name),
      );
      const check = () =>
        project.run([`node_modules/${name}/bin/${program}`, flag, "vite.config.ts"]);
      assert.equal(check().status, 0);
      project.cli(["init"]);
      assert.match(project.read("vite.config.ts"), /pipewright\(\)/);
      const { status, output } = check();
      assert.equal(status, 0, output);
    });
  }
});
