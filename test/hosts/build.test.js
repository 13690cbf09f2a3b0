const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { SourceMapConsumer } = require("source-map-js");
const { assertErrorsOfTypeFixtures, typeFixtures, versionOf } = require("../support/check-suite");
const { CLI, Project, packagesIn, placeOf } = require("../support/project");

const installed = (folder, name) => packagesIn(folder, name)[name];

const LIBRARY = `import { Level, Store, type Named, unused } from "./plain";
declare const note: ClassDecorator;
const twice = (n: number) => n * 2;
const mapped = <A, B>(f: (a: A) => B) => (list: A[]) => list.map(f);
export const sizes = ["é😀", "bc"]
  |> mapped((text) => text.length |> twice)
  |> if (%.length > 1) %.reverse()
  |> %.concat(Level.High);
export function shout(named?: Named) {
  return named?.name?.then((t) => t.toUpperCase());
}
export const enum Side { Left = 3 }
@((target: unknown) => {}) export class Service { constructor(store: Store, named: Named) {} }
`;
/** It exports the same, without pipes. */
const TWIN = LIBRARY.replace(/sizes = [^;]*/, "sizes = [4, 6, 7]").replace(
  /\?\.then.*;/,
  "?.toUpperCase();",
);
const WRONG = LIBRARY.replace("%.reverse()", "%.revers()");
const ERROR = /^src\/library\.ts\(7,26\): error TS2551/m;

const PLAIN = {
  "src/plain.ts": `export const enum Level { High = 7 }
export class Store {}
export interface Named { name: string }
export const unused = "a |> b";
Object.assign(Reflect, { metadata: (_: string, types: Function[]) => void seen.push(...types.map((type) => type.name)) });
export const seen: string[] = [];
`,
  "src/main.ts": `import { sizes, shout, Side } from "./library";
import { seen } from "./plain";
declare const console: { log(value: unknown): void };
export const first = sizes[0];
console.log(JSON.stringify([sizes, shout({ name: "a" }), Side.Left, seen]));
`,
};
const RESULT = '[[4,6,7],"A",3,["Store","Object"]]\n';

const config = (options, rest) => ({
  compilerOptions: {
    ...{ strict: true, target: "es2022", lib: ["es2015"], module: "node16", types: [] },
    ...{ experimentalDecorators: true, emitDecoratorMetadata: true },
    ...{ rootDir: "src", outDir: "out", skipLibCheck: true, ...options },
  },
  include: ["src"],
  ...rest,
});

function assertMapsBack(code, map, name) {
  const { line, column } = placeOf(code, name);
  const found = new SourceMapConsumer(map).originalPositionFor({ line, column: column - 1 });
  assert.deepEqual({ line: found.line, column: found.column + 1 }, placeOf(LIBRARY, name));
}

const assertPasses = ({ status, output }) => assert.deepEqual([status, output], [0, ""]);
const listed = (project, folder) =>
  project.has(folder) ? fs.readdirSync(project.path(folder)).sort() : [];

for (const typescript of [
  installed("test/hosts/typescript", "typescript-5.4"),
  installed(".", "typescript"),
  installed("test/hosts", "typescript-7"),
]) {
  describe(`pipewright build on TypeScript ${versionOf(typescript)}`, () => {
    const build = (project, ...args) => project.cli(["build", ...args]);
    const tsc = (project, ...args) => project.run([path.join(typescript, "bin/tsc"), ...args]);
    const projectOf = (options, library = LIBRARY) =>
      new Project(
        { "tsconfig.json": config(options), "src/library.ts": library, ...PLAIN },
        { typescript },
      );

    it("writes code that runs, exact declarations and both maps, and the rest as tsc does", () => {
      const options = { declaration: true, declarationMap: true, sourceMap: true, emitBOM: true };
      const [project, twin] = [projectOf(options), projectOf(options, TWIN)];
      assertPasses(build(project));
      assertPasses(tsc(twin));
      assert.equal(project.run(["out/main.js"]).output, RESULT);
      assert.deepEqual(listed(project, "out"), listed(twin, "out"));
      for (const name of listed(twin, "out")) {
        if (/^library\.(?:js|.*map)$/.test(name)) continue;
        assert.equal(project.read(`out/${name}`), twin.read(`out/${name}`), name);
      }
      for (const [kind, name] of [
        ["js", "reverse"],
        ["js", "toUpperCase"],
        ["d.ts", "shout"],
      ]) {
        const map = JSON.parse(project.read(`out/library.${kind}.map`));
        assert.deepEqual(map.sources, ["../src/library.ts"]);
        assertMapsBack(project.read(`out/library.${kind}`), map, name);
      }
    });

    it("takes compiler options as flags, and writes inline maps", () => {
      const project = projectOf({ declaration: true });
      const flags = "-p . --outDir lib -t es2017 --lib es2016 --declaration false";
      assertPasses(build(project, ...flags.split(" "), "--inlineSourceMap", "--inlineSources"));
      assert.deepEqual(listed(project, "lib"), ["library.js", "main.js", "plain.js"]);
      assert.equal(project.run(["lib/main.js"]).output, RESULT);
      const code = project.read("lib/library.js");
      assert.doesNotMatch(code, /\?\./);
      const map = JSON.parse(Buffer.from(code.split("base64,")[1], "base64"));
      assert.deepEqual(map.sourcesContent, [LIBRARY]);
      assertMapsBack(code, map, "reverse");
    });

    it("drops an import that only a type or an inlined enum uses", () => {
      const source = `import { Level, Named } from "./plain";
        export const level = ({ name: "a" } as Named) |> %.name.length + Level.High;`;
      const project = projectOf({}, source);
      fs.rmSync(project.path("src/main.ts"));
      assertPasses(build(project));
      assert.doesNotMatch(project.read("out/library.js"), /require/);
      assert.equal(project.run(["-p", 'require("./out/library").level']).output, "8\n");
    });

    it("builds files that are named, without a config", () => {
      const project = new Project({ "a.ts": "export const a = 1 |> String;" }, { typescript });
      assertPasses(build(project, "a.ts", "--lib", "es5", "-d", "-m", "commonjs"));
      assert.equal(project.read("a.d.ts").trim(), "export declare const a: string;");
      assert.match(project.read("a.js"), /String\(1\)/);
    });

    it("prints, writes and exits as tsc does, for each kind of fault", () => {
      const faulty = (text) => ({ "src/other.ts": text });
      const wrongType = faulty("export const n: number = '';");
      for (const [files, ...args] of [
        [wrongType, "--pretty"],
        [wrongType, "--noEmitOnError"],
        [wrongType, "--noEmit"],
        [wrongType, "-b"],
        [faulty("export const C = class { private n = 1 };"), "--declaration"],
        [{ "tsconfig.json": config({ unknown: 1, inlineSourceMap: true, sourceMap: true }) }],
        [{}, "--unknown"],
        [{}, "-b", "--outDir", "lib"],
        [{ "tsconfig.json": config({}, { references: [{ path: "." }] }) }, "-b"],
      ]) {
        const [project, twin] = [projectOf({}), projectOf({}, TWIN)];
        const [ours, theirs] = [
          [project, build],
          [twin, tsc],
        ].map(([each, run]) => {
          each.write(files);
          const { status, output } = run(each, ...args);
          return [status, output.replaceAll(each.folder, ""), listed(each, "out")];
        });
        assert.notEqual(theirs[0], 0);
        assert.deepEqual(ours, theirs, args.join(" "));
      }
    });

    it("finds exactly the marked errors in the type fixtures", () => {
      assertErrorsOfTypeFixtures(build(typeFixtures({ typescript }), "--noEmit").output);
    });

    it("obeys noEmitOnError, for the user's errors alone", () => {
      const project = projectOf({ noEmitOnError: true }, WRONG);
      const { status, output } = build(project);
      assert.match(output, ERROR);
      assert.deepEqual([status, listed(project, "out")], [1, []]);
      const expected = "// @ts-expect-error\nexport const no = () => 1 |> %.missing;\n";
      project.write({ "src/library.ts": LIBRARY + expected });
      assertPasses(build(project));
      assert.equal(project.run(["out/main.js"]).output, RESULT);
    });

    it("writes no JavaScript for a file with a fault in pipe syntax", () => {
      const project = projectOf({}, `${LIBRARY}1 |> 2;`);
      const { status, output } = build(project);
      assert.match(output, /^src\/library\.ts\(14,6\): error TS99001: This step is a literal.*\n$/);
      assert.deepEqual([status, listed(project, "out")], [1, ["main.js", "plain.js"]]);
    });

    it("never writes over a piped JavaScript file", () => {
      const source = "export const a = 1 |> String;";
      const tsconfig = config({ allowJs: true, outDir: undefined });
      const project = new Project(
        { "tsconfig.json": tsconfig, "src/a.js": source },
        { typescript },
      );
      assert.match(build(project).output, /TS5055/);
      assert.equal(project.read("src/a.js"), source);
    });

    for (const mode of ["--incremental", "-b"]) {
      it(`is never stale with ${mode}, and leaves alone what is up to date`, () => {
        const project = projectOf({ incremental: true, tsBuildInfoFile: "out/info" });
        const changed = () => fs.statSync(project.path("out/library.js")).mtimeMs;
        tsc(project, mode);
        assertPasses(build(project, mode));
        assert.equal(project.run(["out/main.js"]).output, RESULT);
        const before = changed();
        assertPasses(build(project, mode));
        assert.equal(changed(), before);

        project.write({ "src/plain.ts": PLAIN["src/plain.ts"].replace("7", "8") });
        assertPasses(build(project, mode));
        assert.equal(project.run(["out/main.js"]).output, RESULT.replace("7", "8"));

        project.write({ "package.json": { pipewright: { thenChains: false } } });
        for (let run = 0; run < 2; run++)
          assert.match(build(project, mode).output, /^src\/library\.ts\(10,23\): error TS2339/);
      });
    }

    it("follows the imports after a pipeline that TypeScript's parser trips over", async () => {
      const tripping = (rest) => `export const text = \`a\${1 |> if (true) String} b\`;\n${rest}`;
      const project = new Project(
        {
          "tsconfig.json": config({ incremental: true }, { include: ["src/a.ts"] }),
          "src/a.ts": tripping('import { n } from "./b"; n.toFixed();'),
          "src/b.ts": tripping('export { n } from "./c";'),
          "src/c.ts": "export const n = 1;",
        },
        { typescript },
      );
      assertPasses(build(project));
      assert.deepEqual(listed(project, "out"), ["a.js", "b.js", "c.js"]);
      project.write({ "src/c.ts": "export const n = '';" });
      assert.match(build(project).output, /^src\/a\.ts\(2,28\): error TS2551/);

      const watcher = project.start([CLI, "build", "--watch"]);
      await watcher.next(/Found 1 error/);
      project.write({ "src/c.ts": "export const n = 2;" });
      await watcher.next(/Found 0 errors/);
      watcher.stop();
      assert.match(project.read("out/c.js"), /n = 2/);
    });

    it("builds referenced projects with -b, and cleans them", () => {
      const project = new Project(
        {
          "tsconfig.json": { files: [], references: [{ path: "app" }] },
          "base/tsconfig.json": config({ composite: true }),
          "base/src/base.ts": 'export const size = "abc" |> %.length;',
          "app/tsconfig.json": config({}, { references: [{ path: "../base" }] }),
          "app/src/app.ts": `import { size } from "../../base/out/base";
export const text = size |> %.toFixed(1);`,
        },
        { typescript },
      );
      assertPasses(build(project, "-b"));
      assert.equal(project.run(["-p", 'require("./app/out/app").text']).output, "3.0\n");
      project.write({ "base/src/base.ts": 'export const size = "abc" |> %.trim();' });
      assert.match(build(project, "-b").output, /^app\/src\/app\.ts\(2,31\): error TS2551/);
      assertPasses(build(project, "-b", "--clean"));
      assert.deepEqual([listed(project, "base/out"), listed(project, "app/out")], [[], []]);
    });

    for (const args of [["--watch"], ["-b", "-w"]]) {
      it(`follows edits with ${args.join(" ")}`, async () => {
        const project = projectOf({}, TWIN);
        const watcher = project.start([CLI, "build", ...args]);
        await watcher.next(/Found 0 errors/);
        const save = () => project.write({ "src/library.ts": WRONG });
        save();
        // The classic `tsc -b` says that it watches before it does: see `buildWorker` in
        // https://github.com/microsoft/TypeScript/blob/v5.4.2/src/compiler/tsbuildPublic.ts
        const mayMissIt = args.includes("-b") && parseInt(versionOf(typescript)) < 7;
        const saving = mayMissIt ? setInterval(save, 5000) : undefined;
        assert.match(
          await watcher.next(/Found 1 error/).finally(() => clearInterval(saving)),
          ERROR,
        );
        project.write({ "src/library.ts": LIBRARY.replace("n * 2", "n * 3") });
        await watcher.next(/Found 0 errors/);
        watcher.stop();
        assert.equal(project.run(["out/main.js"]).output, RESULT.replace("4,6", "6,9"));
      });
    }
  });
}

describe("pipewright build on TypeScript 7.0", () => {
  it("names the versions that it needs", () => {
    const typescript = installed("test/hosts/typescript", "typescript-7.0");
    const project = new Project({ "tsconfig.json": config() }, { typescript });
    const { status, output } = project.cli(["build"]);
    assert.match(output, /needs TypeScript 5\.4 to 6, or 7\.1 or later, but found 7\.0/);
    assert.equal(status, 1);
  });
});
