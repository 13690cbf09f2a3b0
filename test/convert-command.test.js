const assert = require("node:assert/strict");
const fs = require("node:fs");
const { applyPatch } = require("diff");
const { Project } = require("./support/project");

const PLAIN =
  'import { of, map } from "rxjs";\nof(1).pipe(map(String));\nprocess.stdin.pipe(out);\n';
const PIPED = PLAIN.replace("of(1).pipe(map(String))", "of(1) |> map(String)");

describe("pipewright convert", () => {
  it("prints a diff, what it leaves and a count, and edits only with --write", () => {
    const project = new Project({ "src/a.js": PLAIN, "src/b.js": "1;\n" });
    const shown = project.cli(["convert", "src"]);
    assert.equal(project.read("src/a.js"), PLAIN);
    assert.equal(applyPatch(PLAIN, shown.stdout.replace(/^src\/a\.js:[^]*/m, "")), PIPED);
    assert.match(shown.stdout, /^src\/a\.js:3:15: left alone: nothing shows/m);
    assert.match(shown.stdout, /Would convert 1 place in 1 file, and leave 1 alone\. Add --write/);

    assert.match(project.cli(["convert", "src", "--write"]).stdout, /Converted 1 place in 1 file/);
    assert.equal(project.read("src/a.js"), PIPED);
    assert.match(project.cli(["convert", "src", "--write"]).stdout, /Converted 0 places/);
  });

  it("keeps encodings and line ends, and goes on past a bad file", () => {
    const utf16 = (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
    const project = new Project({ "a.js": utf16(PLAIN), "bad.js": "pipe(\n  ;" });
    const { status, stderr } = project.cli(["convert", ".", "--write"]);
    assert.equal(status, 1);
    assert.match(stderr, /^bad\.js:2:3: Unexpected token/);
    assert.deepEqual(fs.readFileSync(project.path("a.js")), utf16(PIPED));
  });

  it("leaves config files and what Git ignores, and counts through a large tree", () => {
    const many = Array.from({ length: 100 }, (_, index) => [`src/${index}.js`, ""]);
    const files = { ".gitignore": "dist\n", "dist/a.js": PLAIN, "vite.config.js": PLAIN };
    const project = new Project({ ...files, ...Object.fromEntries(many) });
    project.run(["init", "-q"], { command: "git" });
    const { stdout, stderr } = project.cli(["convert", ".", "--write"]);
    assert.match(stdout, /vite\.config\.js:2:7: left alone: a tool reads its config/);
    assert.match(stderr, /Reading file 100 of 101/);
    assert.deepEqual([project.read("dist/a.js"), project.read("vite.config.js")], [PLAIN, PLAIN]);
  });

  it("leaves what a config imports, and a file that is not valid UTF-8", () => {
    const project = new Project({
      "package.json": {},
      "vite.config.js": 'import "./shared.js";\n',
      "shared.js": PLAIN,
      "old.js": Buffer.from(`// é\n${PLAIN}`, "latin1"),
    });
    const { status, stdout } = project.cli(["convert", "."]);
    assert.equal(status, 0);
    assert.match(stdout, /^old\.js:3:7: left alone: the file is not valid UTF-8/m);
    assert.match(stdout, /^shared\.js:2:7: left alone: vite\.config\.js imports it/m);
    assert.match(stdout, /Would convert 0 places/);
  });

  it("names --pipe for a pipe that it does not know, and keeps an import that a template uses", () => {
    const script = 'import { pipe } from "./fp.js";\nconst a = pipe(1, String);\n';
    const component = (code) =>
      `<script setup>\n${code}</script>\n<template>{{ pipe(a) }}</template>\n`;
    const project = new Project({
      "fp.js": "export const pipe = (x, ...fs) => fs.reduce((v, f) => f(v), x);\n",
      "A.vue": component(script),
    });
    assert.match(
      project.cli(["convert", "."]).stdout,
      /^A\.vue:3:11: left alone: .* --pipe <file>$/m,
    );
    project.cli(["convert", ".", "--pipe", "fp.js", "--write"]);
    assert.equal(
      project.read("A.vue"),
      component(script.replace("pipe(1, String)", "1 |> String")),
    );
    assert.match(project.cli(["convert", ".", "--pipe", "no.js"]).stderr, /no\.js: no such file/);
  });

  it("still compiles a folder or a file that is named like a command", () => {
    const project = new Project({ "convert/a.js": "x |> f", "eject/a.js": PLAIN, init: "y |> g" });
    assert.equal(project.cli(["convert", "--out-dir", "out"]).status, 0);
    assert.equal(project.read("out/a.js"), "f(x)");
    assert.equal(project.cli(["init"]).stdout, "g(y)");
    assert.match(project.cli(["convert", "eject"]).stdout, /Would convert 1 place/);
  });
});
