const assert = require("node:assert/strict");
const path = require("node:path");
const { SourceMapConsumer } = require("source-map-js");
const { versionOf } = require("../support/check-suite");
const { filesShownIn } = require("../support/docs");
const node24 = require("../support/node-24");
const { Project, packagesIn, placeOf, root } = require("../support/project");

const FOLDER = "test/hosts/typescript";
const installed = (name, folder = FOLDER) => packagesIn(folder, name)[name];
const shown = (heading) => filesShownIn("typescript.md", heading);

const { plugins } = JSON.parse(shown("Building with ts-patch")["tsconfig.json"]).compilerOptions;
const UNPATCHED = installed("typescript", ".");
const PATCHED = installed("typescript");

const LABEL = `const double = (n: number) => n * 2;
const padded = (width: number) => (text: string) => text.padStart(width);
export const label = (n: number) => n |> double |> String |> padded(3); export const size = 1?.then(double);
`;
const SOURCES = { "src/index.ts": 'export * from "./label.js";\n', "src/label.ts": LABEL };

function libraryOf(packages, options) {
  const compilerOptions = {
    ...{ strict: true, target: "es2022", lib: ["es2022"], module: "node16", types: [] },
    ...{ skipLibCheck: true, rootDir: "src", outDir: "dist", ...options },
  };
  const files = {
    ...shown("Declarations of a library"),
    ...SOURCES,
    "package.json": { name: "library" },
    "tsconfig.json": { compilerOptions, include: ["src"] },
  };
  return new Project(files, packages);
}

function assertDeclares(project, { status, output }, ...names) {
  assert.equal(status, 0, output);
  for (const name of names) {
    const declarations = project.read(`dist/${name}`);
    assert.match(declarations, /label: \(n: number\) => string;\n.*size: number;/);
    assert.doesNotMatch(declarations, /helpers|_pipe/);
  }
}

function assertStops({ status, output }, pattern) {
  assert.match(output, pattern);
  assert.notEqual(status, 0);
}

const tsdown = (project, ...flags) =>
  project.run(["node_modules/tsdown/dist/run.mjs", ...flags], { command: node24 });

describe("declarations from tsdown", () => {
  const withTsdown = (typescript, options) =>
    libraryOf({ typescript, tsdown: installed("tsdown") }, options);

  for (const typescript of [installed("typescript-5.4"), installed("typescript-7", "test/hosts")]) {
    it(`are right in both formats, with their map, on TypeScript ${versionOf(typescript)}`, () => {
      const project = withTsdown(typescript, { declaration: true, declarationMap: true });
      assertDeclares(project, tsdown(project, "-f", "esm,cjs"), "index.d.mts", "index.d.cts");
      const { line, column } = placeOf(project.read("dist/index.d.mts"), "size");
      const map = new SourceMapConsumer(JSON.parse(project.read("dist/index.d.mts.map")));
      const found = map.originalPositionFor({ line, column: column - 1 });
      assert.equal(found.source, "../src/label.ts");
      assert.deepEqual({ line: found.line, column: found.column + 1 }, placeOf(LABEL, "size"));
    });
  }

  it("fail at the place of a type that cannot be declared", () => {
    const project = withTsdown(UNPATCHED);
    project.write({ "src/label.ts": "1 |> String; export const C = class { private n = 1 };" });
    assertStops(tsdown(project), /src\/label\.ts\(1,27\): error TS4094/);
  });

  it("are refused on TypeScript 7.0, where a build without them passes", () => {
    const project = withTsdown(installed("typescript-7.0"));
    assertStops(
      tsdown(project, "-f", "cjs"),
      /tsdown would write wrong declarations.*7\.1 or later/,
    );
    assert.equal(tsdown(project, "--no-dts").status, 0);
  });
});

describe("tools that load a TypeScript which ts-patch has changed", () => {
  before(() => {
    const { prepare } = JSON.parse(shown("NestJS")["package.json"]).scripts;
    const args = /^ts-patch (.*) \|\|/.exec(prepare)[1].split(" ");
    const cli = path.join(installed("ts-patch"), "bin/ts-patch.js");
    const { status, output } = new Project().run([cli, ...args], { cwd: path.join(root, FOLDER) });
    assert.equal(status, 0, output);
  });

  const tsup = (project, ...flags) =>
    project.run(["node_modules/tsup/dist/cli-default.js", ...flags], { command: node24 });
  // tsup sets `baseUrl`, which TypeScript 6 has deprecated.
  const options = { ignoreDeprecations: "6.0", plugins };

  for (const [name, alias, build, output] of [
    ["tsup", "tsup", tsup, "index.d.ts"],
    ["tsup", "tsup-8", tsup, "index.d.ts"],
    ["tsdown", "tsdown-0.21", tsdown, "index.d.mts"],
  ]) {
    const tool = { [name]: installed(alias) };
    it(`${name} ${versionOf(tool[name])} writes right declarations, and stops without the patch`, () => {
      const project = libraryOf({ ...tool, typescript: PATCHED }, options);
      assertDeclares(project, build(project), output);
      const unpatched = libraryOf({ ...tool, typescript: UNPATCHED }, options);
      assertStops(build(unpatched), new RegExp(`${name} would write wrong .*ts-patch install`));
    });
  }

  it("vite-plugin-dts writes right declarations, and stops without the entry", () => {
    const packages = { typescript: PATCHED, "vite-plugin-dts": installed("vite-plugin-dts") };
    const build = (project) => {
      project.write({
        "vite.config.mjs": `import pipewright from "pipewright/vite";
          import dts from "vite-plugin-dts";
          export default { plugins: [pipewright(), dts()], build: { lib: { entry: "src/index.ts", formats: ["es"] } } };`,
      });
      return project.run([path.join(installed("vite", "test/hosts"), "bin/vite.js"), "build"]);
    };
    const project = libraryOf(packages, { plugins });
    assertDeclares(project, build(project), "label.d.ts");
    assertStops(build(libraryOf(packages)), /vite-plugin-dts would write wrong declarations/);
  });

  it("tsup needs the entry too, but only for declarations", () => {
    const project = libraryOf({ tsup: installed("tsup"), typescript: PATCHED });
    assertStops(tsup(project), /tsup would write wrong declarations/);
    project.write({ "tsup.config.mjs": project.read("tsup.config.mjs").replace("dts: true,", "") });
    assert.equal(tsup(project).status, 0);
  });

  it("nest build emits code, metadata and declarations, and fails on a wrong type", () => {
    const project = libraryOf(
      { typescript: PATCHED },
      {
        plugins,
        declaration: true,
        incremental: true,
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
      },
    );
    const main = `import { label } from "./label.js";
      declare const console: { log(...values: unknown[]): void };
      Object.assign(Reflect, { metadata: (key: string, [type]: Function[]) => void console.log(key, type.name) });
      class Store {}
      @((target: unknown) => {}) class Service { constructor(store: Store) {} }
      21 |> label |> console.log;`;
    project.write({ "nest-cli.json": { sourceRoot: "src" }, "src/main.ts": main });
    const build = () => project.run([path.join(installed("@nestjs/cli"), "bin/nest.js"), "build"]);
    assertDeclares(project, build(), "label.d.ts");
    assert.equal(project.run(["dist/main.js"]).output, "design:paramtypes Store\n 42\n");
    project.write({ "src/main.ts": main.replace("21", "true") });
    assertStops(build(), /TS2345/);
  });
});
