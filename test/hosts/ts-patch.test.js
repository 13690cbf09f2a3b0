const assert = require("node:assert/strict");
const { SourceMapConsumer } = require("source-map-js");
const { assertErrorsOfTypeFixtures, typeFixtures } = require("../support/check-suite");
const { filesShownIn } = require("../support/docs");
const node24 = require("../support/node-24");
const { Project, packagesIn, placeOf } = require("../support/project");

const { plugins } = JSON.parse(
  filesShownIn("typescript.md", "Building with ts-patch")["tsconfig.json"],
).compilerOptions;

const LIBRARY = `const twice = (n: number) => n * 2;
export const sizes = ["a", "bc"]
  |> %.map((text) => text.length |> twice)
  |> if (%.length > 1) %.reverse()
  |> ...[(list) => list.concat(0)];
export function shout(text?: string) {
  return text?.then((t) => t.toUpperCase());
}
`;
const MAIN = `import { sizes, shout } from "./library";
declare const console: { log(value: unknown): void };
console.log(JSON.stringify([sizes, shout("a")]));
`;
const RESULT = '[[4,2,0],"A"]\n';
const WRONG = LIBRARY.replace("%.reverse()", "%.revers()");
const ERROR = /^src\/library\.ts\(4,26\): error TS2551/m;

const config = (options, rest) => ({
  compilerOptions: {
    ...{ strict: true, target: "es2022", lib: ["es2022"], module: "node16", types: [] },
    ...{ rootDir: "src", outDir: "out", skipLibCheck: true, plugins, ...options },
  },
  include: ["src"],
  ...rest,
});

function assertMapsBack(code, map, name) {
  const { line, column } = placeOf(code, name);
  const found = new SourceMapConsumer(map).originalPositionFor({ line, column: column - 1 });
  assert.deepEqual({ line: found.line, column: found.column + 1 }, placeOf(LIBRARY, name));
}

const LOWEST = packagesIn("test/hosts/typescript", "typescript-5.4", "ts-patch-3");

for (const [title, packages, command] of [
  [
    "ts-patch 3 with TypeScript 5.4",
    { typescript: LOWEST["typescript-5.4"], "ts-patch": LOWEST["ts-patch-3"] },
    process.execPath,
  ],
  [
    "ts-patch 4 with TypeScript 6",
    packagesIn("test/hosts/node-24", "typescript", "ts-patch"),
    node24,
  ],
]) {
  describe(title, () => {
    const env = { TSP_COMPILER_TS_PATH: packages.typescript };
    const TSPC = `${packages["ts-patch"]}/bin/tspc.js`;
    const tspc = (project, ...flags) => project.run([TSPC, ...flags], { command, env });
    const projectOf = (options, library = LIBRARY) =>
      new Project(
        { "tsconfig.json": config(options), "src/library.ts": library, "src/main.ts": MAIN },
        packages,
      );
    const assertPasses = ({ status, output }) => assert.deepEqual([status, output], [0, ""]);

    it("emits the compiler's JavaScript, clean declarations and both maps", () => {
      const project = projectOf({ declaration: true, declarationMap: true, sourceMap: true });
      assertPasses(tspc(project));
      assert.equal(project.run(["out/main.js"]).output, RESULT);
      assert.equal(
        project.read("out/library.d.ts").replace(/\/\/#.*/, ""),
        "export declare const sizes: number[];\nexport declare function shout(text?: string): string | undefined;\n",
      );
      assert.doesNotMatch(project.read("out/library.js"), /_pipewright/);
      for (const [file, name] of [
        ["js", "reverse"],
        ["js", "toUpperCase"],
        ["d.ts", "shout"],
      ]) {
        assertMapsBack(
          project.read(`out/library.${file}`),
          JSON.parse(project.read(`out/library.${file}.map`)),
          name,
        );
      }
    });

    it("writes inline maps with the original source", () => {
      const project = projectOf({ inlineSourceMap: true, inlineSources: true });
      assertPasses(tspc(project));
      const code = project.read("out/library.js");
      const map = JSON.parse(Buffer.from(code.split("base64,")[1], "base64"));
      assert.deepEqual(map.sourcesContent, [LIBRARY]);
      assertMapsBack(code, map, "reverse");
    });

    it("finds exactly the marked errors in the type fixtures, with --noEmit", () => {
      const project = typeFixtures(packages);
      const { compilerOptions } = JSON.parse(project.read("tsconfig.json"));
      project.write({ "tsconfig.json": { compilerOptions: { ...compilerOptions, plugins } } });
      assertErrorsOfTypeFixtures(tspc(project, "--noEmit").output);
      assert.ok(!project.has("steps.js"));
    });

    it("obeys noEmitOnError, for the user's errors alone", () => {
      const project = projectOf({ noEmitOnError: true }, WRONG);
      assert.match(tspc(project).output, ERROR);
      assert.ok(!project.has("out"));
      project.write({ "src/library.ts": LIBRARY });
      assertPasses(tspc(project));
      assert.equal(project.run(["out/main.js"]).output, RESULT);
    });

    it("writes no JavaScript for a file with a fault in pipe syntax", () => {
      const project = projectOf({}, `${LIBRARY}1 |> 2;`);
      assert.match(
        tspc(project).output,
        /^src\/library\.ts\(9,6\): error TS99001: This step is a literal.*\n$/,
      );
      assert.ok(!project.has("out/library.js"));
    });

    it("replays an error at the same place with --incremental, and follows a change of type", () => {
      const project = projectOf({ incremental: true, tsBuildInfoFile: "out/info" }, WRONG);
      const first = tspc(project, "--pretty").output;
      assert.match(first, /%\.revers\(\)/);
      assert.ok(project.has("out/info"));
      assert.equal(tspc(project, "--pretty").output, first);
      assert.match(tspc(project).output, ERROR);

      project.write({
        "src/library.ts": LIBRARY,
        "src/use.ts": 'import { sizes } from "./library";\nsizes |> %.at(0);',
      });
      assertPasses(tspc(project));
      project.write({ "src/library.ts": LIBRARY.replace("(0)];", "(0)] |> %.length;") });
      assert.match(tspc(project).output, /^src\/use\.ts\(2,12\): error TS2339/);
    });

    it("keeps no output of plain tsc, or of other options, with --incremental", () => {
      const project = projectOf({ incremental: true, tsBuildInfoFile: "out/info" });
      project.run([`${packages.typescript}/bin/tsc`]);
      assert.match(project.read("out/library.js"), /\|\s+> /);
      assertPasses(tspc(project));
      assert.equal(project.run(["out/main.js"]).output, RESULT);

      project.write({ "package.json": { pipewright: { thenChains: false } } });
      assert.match(tspc(project).output, /^src\/library\.ts\(7,16\): error TS2339/);
      assert.match(project.read("out/library.js"), /text\?\.then\(/);
    });

    it("rebuilds with --watch", async () => {
      const project = projectOf({}, "export const sizes = 1, shout = String;");
      const watcher = project.start([TSPC, "--watch"], { command, env });
      await watcher.next(/Found 0 errors/);
      project.write({ "src/library.ts": WRONG });
      assert.match(await watcher.next(/Found 1 error/), ERROR);
      project.write({ "src/library.ts": LIBRARY });
      await watcher.next(/Found 0 errors/);
      watcher.stop();
      assert.equal(project.run(["out/main.js"]).output, RESULT);
    });

    it("builds referenced projects with -b", () => {
      const main = MAIN.replace("./library", "../../base/out/library").replace(
        "[sizes,",
        "[sizes |> [...%],",
      );
      const project = new Project(
        {
          "base/tsconfig.json": config({ composite: true }),
          "base/src/library.ts": LIBRARY,
          "app/tsconfig.json": config({}, { references: [{ path: "../base" }] }),
          "app/src/main.ts": main,
        },
        packages,
      );
      assertPasses(tspc(project, "-b", "app"));
      assert.equal(project.run(["app/out/main.js"]).output, RESULT);
      project.write({ "base/src/library.ts": WRONG });
      const { output } = tspc(project, "-b", "app");
      assert.match(output, /^base\/src\/library\.ts\(4,26\): error TS2551/);
      assert.equal(tspc(project, "-b", "app").output, output);
    });

    it("declares no temporary in a script's declarations", () => {
      const script = "let total = 1;\nwhile (total < 9) total = Number(total) |> % + %;\n";
      const project = new Project(
        {
          "tsconfig.json": config({ declaration: true, moduleDetection: "legacy" }),
          "src/a.ts": script,
        },
        packages,
      );
      assertPasses(tspc(project));
      assert.equal(project.read("out/a.d.ts").trim(), "declare let total: number;");
    });

    it("says so when transformProgram is missing", () => {
      const project = projectOf({ plugins: [{ transform: "pipewright/ts-patch" }] });
      assert.match(tspc(project).output, /needs "transformProgram": true/);
    });
  });
}
