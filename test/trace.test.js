const assert = require("node:assert/strict");
const { blocksIn, filesShownIn } = require("./support/docs");
const { Project } = require("./support/project");

describe("pipewright run --trace", () => {
  it("prints what the docs show, on standard error", () => {
    const project = new Project(filesShownIn("debugging.md", "The trace"));
    const { stdout, stderr } = project.cli(["run", "--trace", "price.ts"]);
    const shown = blocksIn("debugging.md").find(({ language }) => language === "text").text;
    assert.deepEqual([stdout, stderr], ["", shown]);
  });

  const project = new Project({
    "package.json": { type: "module" },
    "main.js": `import "./other.js";
for (let n = 1; n <= 1000; n++) {
  n |> % + 1
    |> ((n) => n > 1000 ? null.end : n) |> String;
}`,
    "other.js": "1 |> String;\n2 |> String;\n",
    "plain.js": 'console.log("a |> b");',
    "stuck.js": 'await "{" |> JSON.parse(await %);',
  });

  it("shows a hot pipeline a few times, and then only if it throws", () => {
    const { status, stderr } = project.cli(["run", "--trace=main.js", "main.js"]);
    assert.equal(status, 1);
    assert.deepEqual(stderr.match(/^\w+\.js:.*/gm), [
      "main.js:3",
      ...[2, 3, 4, 5].map((run) => `main.js:3 (run ${run})`),
      "main.js:3 has run 5 times. Later runs are shown only if they throw.",
      "main.js:3 (run 1000)",
    ]);
    assert.match(stderr, /% \+ 1 +1001\n.*✗ threw TypeError: Cannot read.*\n.*\(not reached\)\n/);
    // The error is still the program's own.
    assert.match(stderr, /^TypeError: .*\n +at .*main\.js:4:/m);
    assert.doesNotMatch(stderr, /throw error/);
  });

  it("refuses a line or a file without a pipeline", () => {
    for (const [place, where] of [
      ["other.js:3", "on that line"],
      ["plain.js", "in that file"],
    ]) {
      const { status, stderr } = project.cli(["run", `--trace=${place}`, "other.js"]);
      assert.equal(status, 2);
      assert.ok(stderr.includes(`--trace=${place}: there is no pipeline to trace ${where}.`));
    }
    const { stderr } = project.cli(["run", "--trace=other.js:2:3", "other.js"]);
    assert.deepEqual(stderr.match(/^\w+\.js:.*/gm), ["other.js:2"]);
  });

  const hook = (place, file) =>
    project.run(["--import", "pipewright/register", file], { env: { PIPEWRIGHT_TRACE: place } });

  it("takes a place from PIPEWRIGHT_TRACE, and refuses one that is not there", () => {
    assert.equal(
      hook("other.js:2", "other.js").stderr,
      'other.js:2\n  2          2\n  |> String  "2"\n',
    );
    const { status, stderr } = hook("others.js:2", "other.js");
    assert.equal(status, 1);
    assert.match(stderr, /PIPEWRIGHT_TRACE names "others.js", which is not there/);
  });

  it("shows at the exit a pipeline that did not finish", () => {
    assert.match(hook("1", "stuck.js").stderr, /JSON.parse\(await %\) +✗ threw, or did not finish/);
  });
});
