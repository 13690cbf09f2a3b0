const assert = require("node:assert/strict");
const fs = require("node:fs");
const { stripVTControlCharacters } = require("node:util");
const { ToolProject, assertHas, LIBRARY, TSCONFIG } = require("../support/exec");

/** With a fault in the middle of a pipeline, on a line that nesting moves. */
const FAULTY = `export const same = (text: string) => "ü😀"
	|> %.concat(text)
	|> %.split("").filter((é) => é == text)
	|> JSON.stringify;
`;
const UNPIPED = "export const same = (a: string, b: string) => a == b;\n";

/** Each format, with a pattern for a report on line 3 of a.ts. `#` stands for the column. */
const SHARED_FORMATS = {
  default: "a.ts:3:#: error",
  github: "file=src/a.ts,line=3,endLine=3,col=#,",
  gitlab: '"path": "src/a.ts",\\s+"lines": {\\s+"begin": 3',
  checkstyle: '<file name="src/a.ts"><error line="3" column="#"',
  junit: "line 3, column #,",
  sarif: '"startLine": 3,\\s+"startColumn": 33',
};

function assertFormats(project, line, formats, column) {
  for (const [format, pattern] of Object.entries({ ...SHARED_FORMATS, ...formats })) {
    assert.match(project.fails(line + format), new RegExp(pattern.replace("#", column)));
  }
}

/** Under CI these tools draw with colours and other signs, oxlint even with NO_COLOR. */
function outputsInAndOutOfCi(project, line) {
  return [undefined, "true"].map((CI) => {
    const env = { ...project.options.env, CI, NO_COLOR: undefined, FORCE_COLOR: undefined };
    return stripVTControlCharacters(project.fails(line, { env }));
  });
}

describe("pipewright exec, with native linters and formatters", () => {
  describe("oxlint", () => {
    // Our text has `== null`, `void` and functions that are called at once.
    const rules = { eqeqeq: "error", "no-void": "error", "prefer-const": "error" };
    const create = (files) =>
      new ToolProject({ ".oxlintrc.json": { rules }, "src/library.ts": LIBRARY, ...files });

    it("passes right code, whatever the rules make of our text", () => {
      const project = create({
        "src/App.vue": "<script>\nexport default { size: 1 ?|> Math.abs };\n</script>\n",
      });
      assertHas(
        project.passes("oxlint -f default --deny-warnings"),
        "Found 0 warnings and 0 errors",
      );
      assert.deepEqual(JSON.parse(project.passes("oxlint -f json")).diagnostics, []);
      project.passes("oxlint -A eqeqeq -A no-void -W no-eq-null --max-warnings 0");
    });

    it("names a fault at its place in each format", () => {
      const project = create({ "src/a.ts": FAULTY, "src/b.ts": UNPIPED });
      // It counts bytes.
      assertFormats(
        project,
        "oxlint --format=",
        { unix: "src/a.ts:3:#: ", agent: "src/a.ts:3:#: error", stylish: " 3:# " },
        35,
      );
      const [plain, drawn] = outputsInAndOutOfCi(project, "oxlint -f default");
      assertHas(plain, ",-[src/b.ts:1:49]");
      assertHas(drawn, "╭─[src/b.ts:1:49]");
      for (const output of [plain, drawn]) {
        assertHas(output, '> 3 | \t|> %.split("")', "Found 0 warnings and 2 errors");
        assert.deepEqual(output.match(/src\/a\.ts[:\d]*/g), ["src/a.ts:3:35:"]);
      }
      const { diagnostics } = JSON.parse(project.fails("oxlint -f json src/a.ts"));
      const offset = Buffer.from(FAULTY).indexOf("==");
      assert.deepEqual(
        diagnostics.map(({ labels }) => labels[0].span),
        [{ offset, length: 2, line: 3, column: 35 }],
      );
    });

    it("obeys a comment in a pipeline, and reports a fault in the pipes", () => {
      const project = create({
        "src/a.ts": FAULTY.replace("\t|> %.split", "\t// oxlint-disable-next-line eqeqeq\n$&"),
      });
      project.passes("oxlint");
      project.write({ "src/a.ts": "export const a = 1 |> 2;\n" });
      assertHas(project.fails("oxlint -f default"), "src/a.ts:1:23: error", "1 error.");
      project.passes("oxlint --ignore-pattern src/a.ts");
    });

    it("takes absolute names, as lint-staged gives them", () => {
      const project = create({ "src/a.ts": FAULTY });
      project.passes(["oxlint", project.path("src/library.ts")]);
      assertHas(project.fails(["oxlint", "-f", "unix", project.path("src/a.ts")]), "src/a.ts:3:35");
    });

    it("fixes around and inside pipelines, and keeps the pipes, the mark and the line ends", () => {
      const before =
        "\uFEFFlet a = 1;\r\nexport const b = a\r\n  ?|> ((n) => { let c = n; return c; });\r\n";
      const project = create({ "src/a.ts": before, "src/b.ts": "let b = 1;\nexport default b;\n" });
      project.passes("oxlint --fix --fix-dangerously");
      assert.equal(project.read("src/a.ts"), before.replaceAll("let", "const"));
      assert.equal(project.read("src/b.ts"), "const b = 1;\nexport default b;\n");
      assert.equal(project.read("src/library.ts"), LIBRARY);
    });

    it("has exact types under --type-aware, also from another package of a workspace", () => {
      const project = create({
        "package.json": { workspaces: ["later"] },
        "tsconfig.json": TSCONFIG,
        "later/package.json": { name: "later", exports: "./index.ts" },
        "later/index.ts": "export const later = (n: number) => n |> Promise.resolve(%);\n",
        "src/a.ts": 'import { later } from "later";\nawait (1 |> later);\n',
      });
      fs.symlinkSync("../later", project.path("node_modules/later"));
      project.passes("oxlint --type-aware --type-check --deny-warnings src");
      project.edit("src/a.ts", "await (1 |> later)", "1\n  |> Math.abs\n  |> later");
      assert.match(
        project.fails("oxlint --type-aware --deny-warnings -f unix src"),
        /^src\/a.ts:2:1: .*no-floating-promises/,
      );
    });

    it("is the tool's own run where no file has pipes", () => {
      const project = new ToolProject({ ".oxlintrc.json": { rules }, "b.ts": UNPIPED });
      const own = project.run(["node_modules/.bin/oxlint", "-f", "json"], project.options);
      const untimed = ({ status, stdout }) => [status, stdout.replace(/"start_time.*/, "")];
      assert.deepEqual(untimed(project.exec("oxlint -f json")), untimed(own));
    });
  });

  const UNFORMATTED = `import {total} from './library'
export function sizes(list: number[]) {
        if (list) { [list] |> console.log(%,'a') }
        const text = list
            |> %.map((n) => {
                return \`\${n}
        kept\`
            })
            |> %.join()
        return (list |> total)   ??   text
}
`;
  const formattedWith = (unit) =>
    `import { total } from "./library";
export function sizes(list: number[]) {
~if (list) {
~~[list] |> console.log(%,'a');
~}
~const text = list
~~|> %.map((n) => {
~~~return \`\${n}
        kept\`
~~})
~~|> %.join();
~return (list |> total) ?? text;
}
`.replaceAll("~", unit);

  describe("Biome", () => {
    const create = (files) => {
      const project = new ToolProject({
        "biome.json": { files: { includes: ["src/**"] } },
        "src/library.ts": LIBRARY,
      });
      project.passes("biome format --write");
      project.write(files);
      return project;
    };

    it("passes right code with lint, format, check and ci", () => {
      const project = create({});
      for (const command of ["lint --error-on-warnings", "format", "check", "ci"])
        project.passes(`biome ${command}`);
      assertHas(project.read("src/library.ts"), "\t?|> map((n) => n + 1)\n");
    });

    it("names a fault at its place in each format", () => {
      const project = create({ "src/a.ts": FAULTY, "src/b.ts": UNPIPED });
      const formats = {
        concise: "src/a.ts:3:#: error",
        rdjson: '"line": 3,\\s+"column": #',
        json: '"start":{"line":3,"column":#}',
      };
      assertFormats(project, "biome lint --reporter=", formats, 33);
      project.fails("biome ci --reporter=json --reporter-file=report.json");
      const { diagnostics, summary } = JSON.parse(project.read("report.json"));
      assert.deepEqual(
        diagnostics.map(({ category, location }) => `${location.path} ${category}`).sort(),
        [
          "src/a.ts format",
          "src/a.ts lint/suspicious/noDoubleEquals",
          "src/b.ts lint/suspicious/noDoubleEquals",
        ],
      );
      assert.equal(summary.errors, 3);
      for (const line of ["biome check", "biome ci"]) {
        for (const output of outputsInAndOutOfCi(project, line))
          assertHas(output, "src/a.ts:3:33: error", "src/b.ts:1:49 lint/suspicious/noDoubleEquals");
      }

      project.edit(
        "src/a.ts",
        "\t|> %.split",
        "\t// biome-ignore lint/suspicious/noDoubleEquals: on purpose\n\t|> %.split",
      );
      project.passes("biome lint --error-on-warnings src/a.ts");
    });

    it("names each fault that it counts, once, whatever its limit cuts off", () => {
      const twice = UNPIPED + UNPIPED.replace("same", "also");
      const project = create({ "src/a.ts": FAULTY, "src/b.ts": twice, "src/c.ts": UNPIPED });
      for (const limit of [1, 2, 3, "none"]) {
        const output = project.fails(`biome lint --max-diagnostics=${limit}`);
        assert.deepEqual(output.match(/^src\/\w\.ts:\d+:\d+/gm).sort(), [
          "src/a.ts:3:33",
          "src/b.ts:1:49",
          "src/b.ts:2:49",
          "src/c.ts:1:49",
        ]);
        assertHas(output, "4 errors.");
      }
    });

    it("fixes and formats with check --write, and changes nothing the second time", () => {
      const project = create({ "src/a.ts": UNFORMATTED.replace("const text", "let text") });
      assertHas(project.fails("biome format"), "src/a.ts: error format");
      project.passes("biome check --write");
      assert.equal(project.read("src/a.ts"), formattedWith("\t"));
      project.passes("biome check --write");
      assert.equal(project.read("src/a.ts"), formattedWith("\t"));
    });

    it("finds staged files through Git, and refuses to watch", () => {
      const project = create({
        "biome.json": { vcs: { enabled: true, clientKind: "git", useIgnoreFile: true } },
        ".gitignore": "node_modules\nout/\n",
        "out/b.ts": UNPIPED,
        "src/a.ts": FAULTY,
      });
      const git = (...args) => assert.equal(project.run(args, { command: "git" }).status, 0);
      git("init");
      git("add", "src/library.ts");
      project.passes("biome lint --staged");
      git("add", "src/a.ts");
      assertHas(project.fails("biome lint --staged"), "src/a.ts:3:33");
      assertHas(project.fails("biome lint"), "1 error.");
      assertHas(project.fails("biome lint --watch"), "does not follow edits");
    });
  });

  it("formats code on standard input, and prints none of it if that fails", () => {
    const project = new ToolProject({});
    const lines = {
      "oxfmt --stdin-filepath a.ts": "  ",
      "biome format --stdin-file-path=a.ts": "\t",
    };
    for (const [line, indent] of Object.entries(lines)) {
      assert.equal(project.exec(line, { input: UNFORMATTED }).stdout, formattedWith(indent));
      assert.equal(project.exec(line, { input: "let  a" }).stdout, "let a;\n");
      assert.match(project.fails(line, { input: "1 |> ;" }), /a\.ts:1:6/);
    }
  });

  it("oxfmt formats around pipelines, in modules and components, and is stable", () => {
    const component = (script) => `<script setup lang="ts">\n${script}</script>\n`;
    const project = new ToolProject({
      "src/a.ts": UNFORMATTED,
      "src/A.vue": component(UNFORMATTED),
    });
    assertHas(project.fails("oxfmt --check src"), "src/a.ts", "src/A.vue");
    assert.equal(project.read("src/a.ts"), UNFORMATTED);
    project.passes("oxfmt src");
    assert.equal(project.read("src/a.ts"), formattedWith("  "));
    assert.equal(project.read("src/A.vue"), component(formattedWith("  ")));
    project.passes("oxfmt --check src");

    project.write({ ".oxfmtrc.json": { semi: false }, "src/a.ts": "f();\n[1] |> g;\n" });
    project.passes("oxfmt src/a.ts");
    assert.equal(project.read("src/a.ts"), "f()\n;[1] |> g\n");
    // The type ends the statement, where the word that stands for the pipeline would not.
    project.write({ "src/a.ts": "1 |> f as F\n[2].map(g)\n" });
    project.passes("oxfmt src/a.ts");
    assert.equal(project.read("src/a.ts"), "1 |> f as F\n;[2].map(g)\n");
    project.write({ "src/a.ts": "1 |> ;\n" });
    assertHas(project.fails("oxfmt src/a.ts"), "src/a.ts:1:6");
  });
});
