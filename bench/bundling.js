// Whole builds of the large project, against the same project without pipes or plugin.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { packagesIn } = require("../test/support/project");
const { largeProject, ENTRY, OUTPUT } = require("./large-project");
const { race, table } = require("./measure");

const packages = { ...packagesIn(".", "esbuild"), ...packagesIn("test/hosts", "rolldown", "vite") };
if (!fs.existsSync(packages.vite)) {
  throw new Error("This part needs the bundlers of test/hosts: run `npm ci` there.");
}

const BUNDLERS = {
  Rolldown: {
    args: ["node_modules/rolldown/bin/cli.mjs", "-c"],
    file: "rolldown.config.mjs",
    config: (plugins) => `export default {
      input: "${ENTRY}", output: { file: "out/main.js", sourcemap: true }, plugins: [${plugins}] };`,
  },
  Vite: {
    args: ["node_modules/vite/bin/vite.js", "build"],
    file: "vite.config.mjs",
    config: (plugins) => `export default {
      build: { outDir: "out", sourcemap: true,
        rolldownOptions: { input: "${ENTRY}", output: { entryFileNames: "main.js" } } },
      plugins: [${plugins}] };`,
  },
  esbuild: {
    args: ["build.mjs"],
    file: "build.mjs",
    config: (plugins) => `import { build } from "esbuild";
      await build({ entryPoints: ["${ENTRY}"], outfile: "out/main.js", bundle: true, format: "esm",
        sourcemap: true, plugins: [${plugins}] });`,
  },
};

function projectWith(pipes) {
  const files = Object.entries(BUNDLERS).map(([name, { file, config }]) => [
    file,
    pipes
      ? `import pipewright from "pipewright/${name.toLowerCase()}";\n${config("pipewright()")}`
      : config(""),
  ]);
  return largeProject({ pipes, files: Object.fromEntries(files), packages });
}

const plain = projectWith(false);
const piped = projectWith(true);
let freshCaches = 0;

function build(project, args, cache) {
  const env = { PIPEWRIGHT_CACHE: "on", PIPEWRIGHT_CACHE_DIR: project.path("caches", cache) };
  const { status, output } = project.run(args, { env });
  assert.equal(status, 0, output);
}

const rows = Object.entries(BUNDLERS).map(([name, { args }]) => {
  const time = race(
    {
      plain: () => build(plain, args, "unused"),
      first: () => build(piped, args, `fresh-${freshCaches++}`),
      again: () => build(piped, args, name),
    },
    { rounds: 15, warmUps: 1 },
  );
  for (const project of [plain, piped]) assert.equal(project.run(["out/main.js"]).output, OUTPUT);
  return [name, time.plain, time.first / time.plain, time.again / time.plain];
});
table(
  "Bundling 1,005 modules, 236 with a pipeline, with source maps (whole process)",
  ["bundler", "ms without pipes or plugin", "first run ×", "run again ×"],
  rows,
);
