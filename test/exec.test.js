// Tools that we do not know. The known ones are in test/hosts/exec-*.test.js.
const assert = require("node:assert/strict");
const { once } = require("node:events");
const fs = require("node:fs");
const { Project, CLI } = require("./support/project");

const SOURCE = "let size = -1 |> Math.abs;\nexport default size;\n";
const OURS = "let size = Math.abs(-1);\nexport default size;\n";

/** A project whose tool runs `code`, with the content of a.ts in `text`. */
function projectWith(code) {
  const project = new Project({
    "package.json": {},
    "a.ts": SOURCE,
    "b.ts": "let b;\n",
    "tool.js": `const fs = require("node:fs"), text = fs.readFileSync("a.ts", "utf8");\n${code}`,
  });
  project.temporary = new Project().folder;
  project.line = (way, text = "check") => ["exec", "--text", text, "--way", way, "./tool.js"];
  project.exec = (...choice) =>
    project.cli(project.line(...choice), { env: { TMPDIR: project.temporary } });
  return project;
}

describe("pipewright exec", () => {
  it("asks what an unknown tool reads, and names one that is missing", () => {
    const project = projectWith("");
    assert.match(project.cli(["exec", "./tool.js"]).stderr, /does not know .*--text check/);
    assert.match(project.cli(["exec", "no-such-tool"]).stderr, /no-such-tool is not installed/);
    assert.match(project.exec("view", "other").stderr, /--text must be one of check, run, layout/);
  });

  for (const way of ["view", "mirror"]) {
    describe(`through a ${way}`, () => {
      it("gives the tool its text, and keeps its exit code", () => {
        const { status, stdout } = projectWith(
          "process.stdout.write(text); process.exitCode = 7;",
        ).exec(way);
        assert.deepEqual([status, stdout], [7, OURS]);
      });

      it("carries an edit back, and lets other files be written", () => {
        const project = projectWith(`fs.writeFileSync("draft", text.replace("let", "const"));
          fs.renameSync("draft", "a.ts");
          fs.writeFileSync("b.ts", "");
          fs.mkdirSync("out");
          fs.writeFileSync("out/new.txt", "new");`);
        assert.equal(project.exec(way).status, 0);
        assert.deepEqual(
          ["a.ts", "b.ts", "out/new.txt"].map((name) => project.read(name)),
          [SOURCE.replace("let", "const"), "", "new"],
        );
        assert.ok(!project.has("draft"));
      });

      const HARMFUL = {
        "an edit that no pipeline can hold": [
          'fs.writeFileSync("a.ts", text.replace("Math.abs(-1)", "Math.abs()"));',
        ],
        "compiled code": ['fs.promises.writeFile("a.ts", `${text}\\n`);', "run"],
        "a stream": ['fs.createWriteStream("a.ts").end(text.replace("(-1)", ""));'],
        "a new name for the file": ['fs.writeFileSync("a.mts", text); fs.unlinkSync("a.ts");'],
      };
      for (const [title, [code, text]] of Object.entries(HARMFUL)) {
        it(`keeps the pipes from ${title}`, () => {
          const project = projectWith(code);
          const { status, stderr } = project.exec(way, text);
          assert.equal(project.read("a.ts"), SOURCE);
          assert.notEqual(status, 0);
          assert.match(stderr, /a\.ts.*change to this file was not made/);
        });
      }
    });
  }

  it("keeps a checker's text from the programs that it starts", () => {
    const project = projectWith(
      'require("node:child_process").execFileSync(process.execPath, ["other.js"], { stdio: "inherit" });',
    );
    project.write({ "other.js": 'process.stdout.write(require("node:fs").readFileSync("a.ts"));' });
    assert.equal(project.exec("view").stdout, SOURCE);
  });

  it("keeps two mirrors apart, and nothing of one that is interrupted", async () => {
    const project = projectWith(`fs.writeFileSync("b.ts", String(process.pid));
      console.log("waiting");
      process.stdin.on("data", () => process.exit(fs.readFileSync("b.ts", "utf8") == process.pid ? 0 : 3));`);
    const [first, second] = [1, 2].map(() =>
      project.start([CLI, ...project.line("mirror")], { env: { TMPDIR: project.temporary } }),
    );
    for (const run of [first, second]) await run.next(/waiting/);
    second.child.kill("SIGINT");
    await once(second.child, "exit");
    assert.equal(project.read("b.ts"), "let b;\n");

    project.write({ "b.ts": "let edited;\n" });
    first.child.stdin.write("\n");
    await first.next(/b\.ts: .*edited while the tool ran/);
    if (first.child.exitCode === null) await once(first.child, "exit");
    assert.deepEqual([first.child.exitCode, project.read("b.ts")], [1, "let edited;\n"]);
    assert.deepEqual(fs.readdirSync(project.temporary), ["node_modules"]);
  });
});
