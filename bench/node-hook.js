// `node --import pipewright/register` against tsx on the same code without pipes, as whole processes.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { Project, packagesIn } = require("../test/support/project");
const { largeProject, ENTRY, OUTPUT } = require("./large-project");
const { race, table } = require("./measure");

const packages = packagesIn("test/hosts/runtimes", "tsx");

function smallProject({ pipes }) {
  const body = pipes ? "value |> Math.abs |> %.toFixed(0)" : "Math.abs(value).toFixed(0)";
  const source = `const label = (value: number): string => ${body};\nconsole.log(label(-3));\n`;
  const tsconfig = { compilerOptions: { target: "es2022", module: "preserve" } };
  const files = { "package.json": { type: "module" }, "tsconfig.json": tsconfig, [ENTRY]: source };
  return new Project(files, packages);
}

/** Runs `project` under a hook. Both keep their caches in `folder`, which is new for a first run. */
function contestant(project, hook, expected, isFirstRun) {
  let runs = 0;
  return () => {
    const folder = project.path(`cache/${isFirstRun ? `first-${runs++}` : "again"}`);
    fs.mkdirSync(folder, { recursive: true });
    const env = { PIPEWRIGHT_CACHE_DIR: folder, TMPDIR: folder };
    assert.equal(project.run(["--import", hook, ENTRY], { env }).output, expected);
  };
}

function row(title, create, expected, rounds) {
  const [plain, piped] = [false, true].map((pipes) => create({ pipes, packages }));
  const cells = [true, false].flatMap((isFirstRun) => {
    const { tsx, ours } = race(
      {
        tsx: contestant(plain, "tsx", expected, isFirstRun),
        ours: contestant(piped, "pipewright/register", expected, isFirstRun),
      },
      { rounds, warmUps: 1 },
    );
    return [ours, ours / tsx];
  });
  return [title, ...cells];
}

table(
  "`node --import pipewright/register`, against `node --import tsx` without pipes",
  ["project", "first run, ms", "times tsx", "run again, ms", "times tsx"],
  [row("1,005 modules", largeProject, OUTPUT, 5), row("one small file", smallProject, "3\n", 15)],
);
