const assert = require("node:assert/strict");
const fs = require("node:fs");
const { inspect } = require("../../dist/typescript/inspect");
const { compilerOptions, testCheck, versionOf } = require("../support/check-suite");
const { CLI, Project, packagesIn } = require("../support/project");

const { typescript: SIX } = packagesIn(".", "typescript");
const OTHERS = Object.values({
  ...packagesIn("test/hosts/typescript", "typescript-5.4", "typescript-7.0"),
  ...packagesIn("test/hosts", "typescript-7"),
});

const WRONG = "export const n: string = 1 |> Math.abs;\n";
const RIGHT = "export const n = 1 |> Math.abs;\n";

const config = (options, rest) => ({
  compilerOptions: { ...compilerOptions, ...options },
  ...rest,
});
const referencing = (...paths) => ({ references: paths.map((path) => ({ path })) });
const errorsOf = ({ output }) => output.match(/^\S*?:? ?error TS\d+/gm) ?? [];
const assertPasses = ({ status, output }) => assert.deepEqual([status, output], [0, ""]);

/** The layout of Vite's template. */
const SOLUTION = {
  "tsconfig.json": { files: [], ...referencing("./tsconfig.app.json", "./tsconfig.node.json") },
  "tsconfig.app.json": config({ noEmit: true }, { include: ["src"] }),
  "tsconfig.node.json": config({ noEmit: true }, { include: ["tool.ts"] }),
  "src/a.ts": RIGHT,
  "tool.ts": RIGHT,
};

OTHERS.forEach(testCheck);

for (const typescript of [SIX, ...OTHERS]) {
  describe(`pipewright check in place of tsc -b, on TypeScript ${versionOf(typescript)}`, () => {
    const projectOf = (files) => new Project(files, { typescript });

    it("follows references, with and without -b", () => {
      const project = projectOf({ ...SOLUTION, "src/a.ts": WRONG, "tool.ts": WRONG });
      const errors = ["src/a.ts(1,14): error TS2322", "tool.ts(1,14): error TS2322"];
      for (const flags of [[], ["-b"]]) {
        const result = project.cli(["check", ...flags]);
        assert.deepEqual([result.status, errorsOf(result)], [2, errors]);
      }
      const named = project.cli(["check", "--build", "--force", "tsconfig.node.json"]);
      assert.deepEqual(errorsOf(named), errors.slice(1));
    });

    it("reads a referenced package that was never built, with its own options", () => {
      const library = { composite: true, emitDeclarationOnly: true, rootDir: "src", outDir: "out" };
      const plugins = [{ name: "pipewright/tsserver", topicToken: "^^" }];
      const project = projectOf({
        "base/package.json": { name: "base", types: "out/index.d.ts" },
        "base/tsconfig.json": config({ ...library, plugins }),
        "base/src/index.ts": "export const n = 1 |> [^^];\n// @ts-expect-error\nn |> ^^.no;",
        "app/tsconfig.json": config({ ...library, module: "node16" }, referencing("../base")),
        "app/src/a.ts": 'import { n } from "base";\nexport const wrong: string = n |> %[0];',
      });
      fs.symlinkSync(project.path("base"), project.path("node_modules/base"), "junction");
      const result = project.cli(["check", "-b", "app"]);
      assert.deepEqual(errorsOf(result), ["app/src/a.ts(2,14): error TS2322"]);
      assert.deepEqual(fs.readdirSync(project.path("base")), [
        "package.json",
        "src",
        "tsconfig.json",
      ]);
    });

    it("fails when it finds no file, or a reference is missing", () => {
      const project = projectOf({ "tsconfig.json": { files: [], references: [] } });
      const { status, output } = project.cli(["check"]);
      assert.match(output, /error TS1800[23]: /);
      assert.equal(status, 2);
      project.write({ "tsconfig.json": { files: [], ...referencing(".", "gone") } });
      assert.match(project.cli(["check"]).output, /^error TS5083: .*gone.tsconfig\.json/);
    });

    it("names the components that it skipped", () => {
      const components = { "src/A.vue": "", "src/b/B.svelte": "", "other/C.vue": "" };
      const { status, stderr } = projectOf({ ...SOLUTION, ...components }).cli(["check"]);
      assert.match(stderr, /^pipewright: Skipped 2 files .*: src\/A\.vue, src\/b\/B\.svelte\.\n$/);
      assert.equal(status, 0);
    });

    it("goes on to the next kind of error when all of one kind are silenced", () => {
      const silenced = "// @ts-expect-error\nexport const no = () => 1 |> %.missing;\n";
      const project = projectOf({ "tsconfig.json": config({ composite: true }), "a.ts": silenced });
      const check = (files) => (project.write(files), errorsOf(project.cli(["check"])));
      assert.deepEqual(check({}), []);
      const undeclarable = "export const C = class { private n = 1 |> String };";
      assert.deepEqual(check({ "b.ts": undeclarable }), ["b.ts(1,14): error TS4094"]);
      assert.deepEqual(check({ "a.ts": RIGHT }), ["b.ts(1,14): error TS4094"]);
      const unsilenceable = "// @ts-ignore\nexport let x = 1 |> String, y = ;";
      assert.deepEqual(check({ "b.ts": unsilenceable }), ["b.ts(2,33): error TS1109"]);
    });

    it("is never stale when run again, and leaves tsc's own files alone", () => {
      const project = projectOf({
        "tsconfig.json": config({ incremental: true, module: "node16" }),
        "a.ts": 'import { n } from "library";\nexport const text = n?.then((x) => x.toFixed());',
        "node_modules/library/index.d.ts": "export const n: number;",
      });
      project.run([`${typescript}/bin/tsc`]);
      const stamps = () =>
        fs.readdirSync(project.folder).map((name) => fs.statSync(project.path(name)).mtimeMs);
      const before = stamps();
      assertPasses(project.cli(["check"]));
      assert.deepEqual(stamps(), before);
      project.write({ "package.json": { pipewright: { thenChains: false } } });
      assert.equal(errorsOf(project.cli(["check"]))[0], "a.ts(2,24): error TS2339");
      project.write({ "package.json": {} });
      project.write({ "node_modules/library/index.d.ts": "export const n: string;" });
      assert.deepEqual(errorsOf(project.cli(["check"])), ["a.ts(2,38): error TS2551"]);
    });

    it("takes compiler options over those of the config", () => {
      const project = projectOf({
        "tsconfig.json": config({ noImplicitAny: true, allowImportingTsExtensions: true }),
        "a.ts": "export const f = (x) => x |> [%].includes(1);",
      });
      const flags = ["--noEmit", "--noimplicitany", "false", "--lib", "es2016", "--skipLibCheck"];
      assertPasses(project.cli(["check", ...flags]));
      const { status, output } = project.cli(["check", "--skipLibChecks"]);
      assert.match(output, /Unknown compiler option '--skipLibChecks'/);
      assert.equal(status, 2);
    });

    it("reports the faults of a config as tsc does", () => {
      const project = projectOf({
        "tsconfig.json": config({ stricter: true }, { exclude: 1 }),
        "a.ts": "",
      });
      const tsc = project.run([`${typescript}/bin/tsc`, "--noEmit", "--pretty"]);
      assert.match(tsc.output, /TS502[35]/);
      assert.equal(project.cli(["check", "--pretty"]).output, tsc.output);
    });

    it("follows edits, new files and options with --watch", async () => {
      const project = projectOf({ ...SOLUTION, "package.json": {} });
      const watcher = project.start([CLI, "check", "-b", "--watch"]);
      const after = async (files, count) => {
        project.write(files);
        return errorsOf({
          output: await watcher.next(new RegExp(`Found ${count} errors?\\. Watching`)),
        });
      };
      await after({}, 0);
      const user = 'import { n } from "../a";\nn |> %.trim();';
      assert.deepEqual(await after({ "src/new/b.ts": user }, 1), [
        "src/new/b.ts(2,8): error TS2339",
      ]);
      await after({ "src/a.ts": "export const n = 1 |> String;" }, 0);
      assert.match(
        (await after({ "package.json": { pipewright: { topicToken: "#" } } }, "[1-9]"))[0],
        /^src\/new\/b\.ts/,
      );
      await after({ "package.json": {} }, 0);
      watcher.stop();
    });

    it("answers the questions of a command that rewrites code", () => {
      const source = 'import { n as m } from "./a";\n"é" |> %.length + m;';
      const project = projectOf({ ...SOLUTION, "src/b.ts": source });
      const [configFile, a, b] = ["tsconfig.json", "src/a.ts", "src/b.ts"].map((name) =>
        project.path(name),
      );
      const names = [b, project.path("none.ts")].map((file) => ({
        file,
        offset: source.lastIndexOf("m"),
      }));
      const { declarations, files } = inspect(configFile, { names });
      assert.deepEqual([...declarations], [[names[0], { file: a, name: "n" }]]);
      assert.deepEqual(files, new Set([a, b, project.path("tool.ts")]));

      const found = (overlay, errorsOf = "all") =>
        inspect(configFile, { overlay: new Map(overlay), errorsOf }).problems.map((p) => [
          p.file,
          p.offset,
          p.code,
        ]);
      assert.deepEqual(
        found([
          [a, WRONG],
          [b, "let x = ;"],
        ]),
        [
          [a, 13, 2322],
          [b, 8, 1109],
        ],
      );
      assert.deepEqual(
        found(
          [
            [a, WRONG],
            [b, WRONG],
          ],
          new Set([b]),
        ),
        [[b, 13, 2322]],
      );
      assert.deepEqual(found([]), []);
    });
  });
}

describe("TypeScript 7 where the file system ignores case", () => {
  const { "typescript-7": typescript } = packagesIn("test/hosts", "typescript-7");

  it("gives a declaration's path in its own case", () => {
    const source = 'import { n } from "./Upper";\nn |> String;';
    const project = new Project(
      { "tsconfig.json": config(), "Upper.ts": RIGHT, "user.ts": source },
      { typescript },
    );
    const query = { file: project.path("user.ts"), offset: source.lastIndexOf("n |>") };
    // Its API asks whether its own file is also found with the case swapped.
    const script = `const fs = require("node:fs"), { existsSync } = fs;
      fs.existsSync = (name) => (/OPTIONS\\.JS$/.test(name) ? (console.log("asked"), true) : existsSync(name));
      const { inspect } = require(${JSON.stringify(require.resolve("../../dist/typescript/inspect"))});
      const { declarations } = inspect(${JSON.stringify(project.path("tsconfig.json"))}, { names: [${JSON.stringify(query)}] });
      for (const { file } of declarations.values()) console.log(file);`;
    assert.equal(project.run(["-e", script]).output, `asked\n${project.path("Upper.ts")}\n`);
  });
});
