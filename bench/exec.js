// `pipewright exec` on the 1,005 modules, against the tool alone on their twin without pipes.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const node24 = require("../test/support/node-24");
const { CLI, packagesIn, root } = require("../test/support/project");
const { largeProject, ENTRY } = require("./large-project");
const { race, table } = require("./measure");

const BIN = path.join(root, "test/hosts/exec/node_modules/.bin");
const packages = packagesIn("test/hosts/exec", "typescript", "@types/node");

// RxJS's built code is not clean, and reports are not what is measured. Each tool has a few rules.
const files = {
  ".gitignore": "node_modules\ncache\n",
  ".oxlintrc.json": { categories: { correctness: "off" }, rules: { "no-debugger": "error" } },
  "biome.json": { linter: { rules: { recommended: false, suspicious: { noDebugger: "error" } } } },
  "knip.json": { entry: [ENTRY], include: ["files"] },
  "tsconfig.json": {
    compilerOptions: {
      target: "es2022",
      module: "preserve",
      noCheck: true,
      noEmit: true,
      types: [],
    },
    include: ["src"],
  },
};

const LINES = [
  "oxlint src",
  "biome lint src",
  "oxfmt --check src",
  "knip",
  "vue-tsc",
  `tsx ${ENTRY}`,
];

function contestant(project, args, isFirstRun) {
  let runs = 0;
  return () => {
    const folder = project.path(`cache/${isFirstRun ? `first-${runs++}` : "again"}`);
    fs.mkdirSync(folder, { recursive: true });
    const PATH = [BIN, path.dirname(node24), process.env.PATH].join(path.delimiter);
    const env = { PIPEWRIGHT_CACHE_DIR: folder, PATH };
    const { status, output } = project.run(args, { command: node24, env });
    assert.equal(status, 0, output);
  };
}

const [plain, piped] = [false, true].map((pipes) => largeProject({ pipes, files, packages }));
contestant(plain, [path.join(BIN, "oxfmt"), "src"])();
contestant(piped, [CLI, "exec", "oxfmt", "src"])();

const rows = LINES.map((line) => {
  const [command, ...args] = line.split(" ");
  const words = [CLI, "exec", command, ...args];
  const { alone, first, again } = race(
    {
      alone: contestant(plain, [path.join(BIN, command), ...args]),
      first: contestant(piped, words, true),
      again: contestant(piped, words),
    },
    { rounds: 5, warmUps: 1 },
  );
  return [`\`${line}\``, alone, first - alone, again - alone];
});

table(
  "`pipewright exec` on Node 24, over the tool alone without pipes",
  ["tool", "alone, ms", "first run, ms more", "run again, ms more"],
  rows,
);
