const assert = require("node:assert/strict");
const fs = require("node:fs");
const fc = require("fast-check");
const { settingsFrom } = require("../dist/compiler/options");
const { toCallsAt } = require("../dist/codemods/eject/at");
const { eject } = require("../dist/codemods/eject/eject");
const { SUMMARIES } = require("../dist/codemods/eject/helper-functions");
const { applied } = require("../dist/codemods/eject/layout");
const { blocksIn, pages } = require("./support/docs");
const { effort, seed } = require("./support/effort");
const { validFixtures } = require("./support/fixtures");
const { Project, packagesIn } = require("./support/project");
const { programs, asFunction, effectsOf } = require("./support/random-programs");
const { commentsIn, parsePlain, runOutput } = require("./support/run");

const settings = settingsFrom({}, {});
const isOwnComment = (text) => Object.values(SUMMARIES).some((summary) => text.includes(summary));

describe("eject keeps the meaning", () => {
  for (const fixture of validFixtures) {
    it(`of ${fixture.name}`, async () => {
      const { source, filename } = fixture;
      const own = settingsFrom(fixture.options, {});
      const { text } = eject(source, filename, own);
      const comments = parsePlain(text, fixture).comments.map((c) => text.slice(c.start, c.end));
      assert.deepEqual(comments.filter((c) => !isOwnComment(c)).sort(), commentsIn(source));
      assert.equal(eject(text, filename, own).text, text, "a second run changes nothing");
      if (fixture.runs) assert.deepEqual(await runOutput(text, filename), fixture.value);
    });
  }

  it("of random programs", async () => {
    const property = fc.asyncProperty(programs, async ({ piped, naive }) => {
      const { text } = eject(asFunction(piped), "random.js", settings);
      assert.deepEqual(await effectsOf(text), await effectsOf(asFunction(naive)));
      assert.equal(text.split("note").length, piped.split("note").length, "the comments stay");
    });
    await fc.assert(property, { seed, numRuns: 150 * effort, includeErrorInReport: true });
  }).timeout(0);
});

describe("eject in the docs", () => {
  const ejected = (source) => eject(source, "a.ts", settings).text.split("\n\n/**")[0];

  it("writes what the table shows", () => {
    const [table] = /^\| Piped +\| Ejected[^]*?\n\n/m.exec(pages["moving.md"]);
    const rows = [...table.replaceAll("\\|", "|").matchAll(/^\| `(.*?)` +\| `(.*)` +\|$/gm)];
    assert.ok(rows.length > 5);
    for (const [, piped, plain] of rows) assert.equal(ejected(`a = ${piped};`), `a = ${plain};`);
  });

  it("writes what the example shows", () => {
    const [piped, plain] = ["// piped\n", "// ejected\n"].map((title) =>
      blocksIn("moving.md")
        .find(({ text }) => text.startsWith(title))
        .text.slice(title.length),
    );
    assert.equal(ejected(piped), plain);
  });
});

describe("the calls for one pipeline", () => {
  const at = (marked, filename = "a.ts") => {
    const source = marked.replace("¦", "");
    const edits = toCallsAt(source, filename, settings, marked.indexOf("¦"));
    return edits && applied(source, edits);
  };

  it("leave the other pipelines as they are", () => {
    assert.equal(at("a |> f;\nb |¦> f |> g;\n"), "a |> f;\ng(f(b));\n");
    assert.equal(at("a ¦|> f(%, (1 |> g));"), "f(a, (1 |> g));");
  });

  it("keep the topic of an outer pipeline", () => {
    assert.equal(at("a |> [% |> ¦f |> g];"), "a |> [g(f(%))];");
  });

  it("add a pipe function once", () => {
    const once = at("export const a = xs ¦|> map(f);\nexport const b = ys |> map(f);\n");
    const twice = at(once.replace("ys", "ys¦"));
    assert.match(twice, /a = pipe\(xs, map\(f\)\);\n.* b = pipe\(ys, map\(f\)\);/);
    assert.equal(twice.match(/function pipe/g).length, 1);
  });

  it("are not there outside a pipeline, in a broken file, or without a place for a constant", () => {
    assert.equal(at("¦f();\nb |> f;"), undefined);
    assert.equal(at("b ¦|> f("), undefined);
    assert.equal(at("ok && (f() ¦|> [await %, %]);"), undefined);
  });
});

describe("pipewright eject", () => {
  const piped = "export const a = x |> f;\n";

  it("names what replaces each command in a script", () => {
    const scripts = {
      references: "pipewright check -b && vite build",
      types: "pipewright check && other -b",
      build: "pipewright build",
      lint: "pipewright exec oxlint",
    };
    const project = new Project({
      "package.json": JSON.stringify({ scripts }, null, 2),
      "a.js": piped,
    });
    assert.deepEqual(project.cli(["eject", "a.js"]).stdout.match(/(?<=",? {2})\(.*/g), [
      "(use tsc -b)",
      "(use tsc --noEmit)",
      "(use tsc)",
      "(call the tool itself)",
    ]);
  });

  it("shows a diff and what is left to do, and writes only when told to", () => {
    const project = new Project({
      "package.json": '{\n"scripts": { "types": "pipewright check" }\n}',
      "vite.config.js":
        'import pipes from "pipewright/vite";\n\nexport default { plugins: [pipes()] };',
      "src/a.js": piped,
      "src/b.js": "await (ok && (f() |> [await %, %]));",
      "src/C.vue": `<script>${piped}</script>`,
    });
    const { status, stdout } = project.cli(["eject", "src"]);
    assert.equal(status, 0);
    assert.equal(project.read("src/a.js"), piped);
    for (const expected of [
      /^\+export const a = f\(x\);$/m,
      /^\+<script>export const a = f\(x\);$/m,
      /Would eject 3 places in 3 files/,
      /as the compiler writes them.*\n {2}src.b\.js:1:19\n/,
      /package\.json:2: .*\(use tsc --noEmit\)\n {2}vite\.config\.js:1: .*\n {2}vite\.config\.js:3: /,
    ]) {
      assert.match(stdout, expected);
    }
  });

  it("undoes what init did, but not while a file has pipes", () => {
    const configs = {
      "package.json":
        '{\n  "scripts": { "test": "mocha" },\n  "devDependencies": { "pipewright": "*", "prettier": "*" }\n}\n',
      ".prettierrc": '{ "singleQuote": true }\n',
    };
    const project = new Project(
      { ...configs, "src/a.js": piped, "tools/b.js": piped },
      packagesIn(".", "prettier"),
    );
    project.cli(["init"]);
    const refused = project.cli(["eject", "src", "--uninstall", "--write"]);
    assert.equal(refused.status, 1);
    assert.match(refused.stdout, /stays set up.*\n {2}tools.b\.js\n$/);
    assert.match(project.read(".prettierrc"), /pipewright/);

    const { status, output } = project.cli(["eject", ".", "--uninstall", "--write"]);
    assert.equal(status, 0, output);
    for (const [name, text] of Object.entries(configs)) assert.equal(project.read(name), text);
  });

  it("writes a function that several files need once, and finds it again", () => {
    const spread = 'import { steps } from "./steps.js";\nexport default 1 |> ...steps;\n';
    const project = new Project({
      "package.json": { type: "module" },
      "src/steps.js": "export const steps = [(n) => n + 1, String];\n",
      "src/a.js": spread,
      "src/b.js": spread,
    });
    project.cli(["eject", "src", "--write"]);
    const shared = project.read("src/pipe-helpers.js");
    project.write({ "src/c.js": spread });
    project.cli(["eject", "src", "--write"]);
    assert.equal(project.read("src/pipe-helpers.js"), shared);
    for (const name of ["a", "b", "c"])
      assert.match(
        project.read(`src/${name}.js`),
        /^import \{ through \} from "\.\/pipe-helpers\.js";\n.*\n.*\n$/,
      );
    const script = 'import("./src/c.js").then((c) => console.log([c.default]))';
    assert.equal(project.run(["-e", script]).output, "[ '2' ]\n");
  });

  it("keeps a component's code reactive, and hides no name of its template", () => {
    const component = (script) =>
      `<script>\n  let n = 0;\n  ${script}\n</script>\n<p>{value}</p>\n`;
    const project = new Project({
      "A.svelte": component("$: pair = n |> f |> [%, %];"),
      "B.vue": component("const pair = f() |> [%, %];"),
    });
    assert.equal(project.cli(["eject", ".", "--write"]).status, 0);
    assert.match(project.read("A.svelte"), /let n = 0;\n {2}\$: pair = \(\(\) => \{\n.* = f\(n\);/);
    assert.equal(
      project.read("B.vue"),
      component("const pairInput = f();\n  const pair = [pairInput, pairInput];"),
    );
  });

  it("reports a broken file, and ejects the others in their own encoding", () => {
    const project = new Project({
      "a.js": Buffer.from(`\uFEFF${piped}`, "utf16le"),
      "b.js": "x |> [1];",
    });
    const { status, stderr } = project.cli(["eject", ".", "--write"]);
    assert.equal(status, 1);
    assert.match(stderr, /b\.js:1:6: This step is an array/);
    assert.equal(
      fs.readFileSync(project.path("a.js"), "utf16le"),
      "\uFEFFexport const a = f(x);\n",
    );
  });
});
