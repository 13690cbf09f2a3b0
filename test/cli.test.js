const assert = require("node:assert/strict");
const fs = require("node:fs");
const { SourceMapConsumer } = require("source-map-js");
const { version } = require("../package.json");
const { CLI, Project } = require("./support/project");

const GOOD = "const y: number = x\n  |> f;\n";
const COMPILED = "const y: number = f(\n  x);\n";
const BAD = "x |> [1];\n";

const succeeds = (stdout) => ({ status: 0, stdout, stderr: "", output: stdout });

describe("the CLI", () => {
  it("prints a compiled file, with its types", () => {
    assert.deepEqual(new Project({ "ü/a é.ts": GOOD }).cli(["ü/a é.ts"]), succeeds(COMPILED));
  });

  it("reads standard input in the dialect that --filename selects", () => {
    const input = "<T>x |> f";
    assert.deepEqual(new Project().cli(["--filename", "a.ts"], { input }), succeeds("f(<T>x)"));
    assert.match(new Project().cli(["--filename", "a.js"], { input }).stderr, /^a\.js:1:/);
  });

  it("prints all of a large file, and ends quietly when the reader leaves", () => {
    const project = new Project({ "a.js": "x |> f;\n".repeat(50_000) });
    assert.deepEqual(project.cli(["a.js"]), succeeds("f(x);\n".repeat(50_000)));
    const script = `set -o pipefail; "${process.execPath}" "${CLI}" a.js | head -n 1`;
    assert.deepEqual(project.run(["-c", script], { command: "bash" }), succeeds("f(x);\n"));
  });

  it("prints its version and its help", () => {
    assert.deepEqual(new Project().cli(["--version"]), succeeds(`${version}\n`));
    assert.match(new Project().cli(["--help"]).stdout, /^Usage:/);
  });

  it("takes options from package.json, and lets a flag win", () => {
    const project = new Project({
      "package.json": { pipewright: { topicToken: "^^", thenChains: false } },
      "a.js": "x?.then(g) |> f(^^)",
      "b.js": "x |> f(#)",
    });
    assert.equal(project.cli(["a.js"]).output, "f(x?.then(g))");
    assert.equal(project.cli(["b.js", "--topic-token", "#"]).output, "f(x)");
    assert.match(project.cli(["a.js", "--then-chains"]).output, /typeof/);
  });

  it("writes a source map beside the output, or inline", () => {
    const project = new Project({ "src/a.ts": GOOD });
    project.cli(["src/a.ts", "-o", "out/a.ts", "--source-map"]);
    assert.equal(project.read("out/a.ts"), `${COMPILED}//# sourceMappingURL=a.ts.map\n`);
    const inline = project.cli(["--source-map", "inline", "src/a.ts"]).stdout.split("base64,")[1];
    for (const [json, source] of [
      [project.read("out/a.ts.map"), "../src/a.ts"],
      [Buffer.from(inline, "base64"), "src/a.ts"],
    ]) {
      const found = new SourceMapConsumer(JSON.parse(json)).originalPositionFor({
        line: 1,
        column: 18,
      });
      assert.deepEqual(found, { source, line: 2, column: 5, name: null });
    }
  });

  it("compiles a folder, reports every bad file, and leaves their old output", () => {
    const files = {
      "src/a.js": BAD,
      "src/deep/b.ts": GOOD,
      "src/deep/c.js": BAD,
      "src/notes.txt": BAD,
      "out/a.js": "old",
    };
    const project = new Project(files);
    const { status, stderr } = project.cli(["src", "--out-dir", "out"]);
    assert.equal(status, 1);
    assert.deepEqual(stderr.match(/^\S+:\d+:\d+/gm), ["src/a.js:1:6", "src/deep/c.js:1:6"]);
    assert.match(stderr, /`\[%, …\]`\.\n> 1 \| x \|> \[1\];\n {4}\| {6}\^\n/);
    assert.doesNotMatch(stderr, /^\s+at /m);
    assert.deepEqual(fs.readdirSync(project.path("out"), { recursive: true }).sort(), [
      "a.js",
      "deep",
      "deep/b.ts",
    ]);
    assert.deepEqual([project.read("out/a.js"), project.read("out/deep/b.ts")], ["old", COMPILED]);
  });

  it("overwrites an input only when asked, also through a link", () => {
    const project = new Project({ "src/a.ts": GOOD });
    fs.symlinkSync(project.path("src"), project.path("link"));
    for (const args of [
      ["src/a.ts", "-o", "src/a.ts"],
      ["src", "-d", "link"],
    ]) {
      assert.match(project.cli(args).stderr, /is an input\. Add --overwrite/);
      assert.equal(project.read("src/a.ts"), GOOD);
    }
    assert.deepEqual(project.cli(["src", "-d", "src", "--overwrite"]), succeeds(""));
    assert.equal(project.read("src/a.ts"), COMPILED);
  });

  for (const [args, message] of [
    [[], /Name a file/],
    [["missing.js"], /missing\.js: no such file/],
    [["a.js", "--out"], /Unknown option '--out'.*--out-file/],
    [["a.js", "--proposal", "smart"], /Valid values: "mixed", "hack"/],
    [["a.js", "a.js"], /need --out-dir/],
    [["."], /needs --out-dir/],
    [["a.js", "-o", "b.js", "-d", "out"], /not both/],
    [["run"], /Name a file to run/],
    [["convert", "--strict"], /Unknown option/],
  ]) {
    it(`exits 2 for \`pipewright ${args.join(" ")}\``, () => {
      const { status, stdout, stderr } = new Project({ "a.js": "" }).cli(args, { input: "" });
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    });
  }

  it("watches for changed, faulty and new files", async () => {
    const project = new Project({ "src/a.ts": "a |> f" });
    const watcher = project.start([CLI, "src", "-d", "out", "--watch"]);
    await watcher.next(/Watching/);
    project.write({ "src/a.ts": BAD });
    await watcher.next(/src\/a\.ts:1:6/);
    assert.equal(project.read("out/a.ts"), "f(a)");
    project.write({ "src/a.ts": GOOD, "src/new/b.ts": GOOD });
    await watcher.next(/Wrote out\/new\/b\.ts/);
    watcher.stop();
    assert.deepEqual(
      [project.read("out/a.ts"), project.read("out/new/b.ts")],
      [COMPILED, COMPILED],
    );
  });
});

describe("files as people save them", () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const compile = (bytes, ...args) => {
    const project = new Project({ "a.js": bytes });
    const result = project.cli(["a.js", "-o", ...args]);
    return result.status === 0 ? fs.readFileSync(project.path(args[0])) : result;
  };

  for (const [title, input, output] of [
    ["a byte order mark", "\uFEFFé |> f", "\uFEFFf(é)"],
    ["CRLF", "x\r\n  |> f\r\ny\r\n", "f(\r\n  x)\r\ny\r\n"],
    [
      "a shebang",
      "#!/usr/bin/env node\nx() |> [%, %]",
      "#!/usr/bin/env node\nvar _pipe1; (_pipe1 = x(), [_pipe1, _pipe1])",
    ],
    ["UTF-16", utf16("é |> f"), "f(é)"],
    ["big-endian UTF-16", utf16("é |> f").swap16(), "f(é)"],
  ]) {
    it(`reads ${title}`, () => assert.deepEqual(compile(input, "b.js"), Buffer.from(output)));
  }

  it("keeps UTF-16 in place", () => {
    assert.deepEqual(compile(utf16("é |> f"), "a.js", "--overwrite"), utf16("f(é)"));
  });

  for (const [title, bytes, message] of [
    [
      "Latin-1",
      Buffer.from('1;\n"café" |> f', "latin1"),
      /^a\.js:2:5: The byte 0xe9 is not valid UTF-8/,
    ],
    [
      "UTF-16 without a mark",
      Buffer.from("x |> f", "utf16le"),
      /^a\.js:1:1: .*UTF-16 without a byte order mark/,
    ],
  ]) {
    it(`refuses ${title}, and names the cause`, () => {
      const { status, stderr } = compile(bytes, "b.js");
      assert.equal(status, 1);
      assert.match(stderr, message);
    });
  }
});
