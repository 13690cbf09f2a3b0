const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { stripVTControlCharacters } = require("node:util");
const { SourceMapConsumer } = require("source-map-js");
const { versionOf } = require("../support/check-suite");
const { filesShownIn } = require("../support/docs");
const node24 = require("../support/node-24");
const { CLI, Project, packagesIn, placeOf } = require("../support/project");

const FOLDER = "test/hosts/typescript";
const installed = (name, folder = FOLDER) => packagesIn(folder, name)[name];
const shown = (heading) => filesShownIn("typescript.md", heading);

const { plugins } = JSON.parse(shown("Building with ts-patch")["tsconfig.json"]).compilerOptions;
const CLASSIC = installed("typescript", ".");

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
    const project = withTsdown(CLASSIC);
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

describe("compilers under pipewright exec", () => {
  const WRONG = LABEL.replace("n |> double", "n |> padded(1)");
  const BINS = {
    tsup: "dist/cli-default.js",
    tsdown: "dist/run.mjs",
    vite: "bin/vite.js",
    nest: "bin/nest.js",
  };
  // The tools start with `env node`.
  const PATH = [path.dirname(node24), process.env.PATH].join(path.delimiter);
  const options = { command: node24, env: { PATH } };
  const exec = (project, ...words) => project.cli(["exec", ...words], options);
  const alone = (project, tool, ...args) =>
    project.run([`node_modules/.bin/${tool}`, ...args], options);

  function libraryWith(tool, folder, packages, compilerOptions) {
    const project = libraryOf(
      { typescript: CLASSIC, [tool]: folder, ...packages },
      compilerOptions,
    );
    fs.mkdirSync(project.path("node_modules/.bin"));
    fs.symlinkSync(path.join(folder, BINS[tool]), project.path("node_modules/.bin", tool));
    return project;
  }

  // tsup sets `baseUrl`, which TypeScript 6 has deprecated.
  const FOR_TSUP = { ignoreDeprecations: "6.0" };

  for (const [tool, alias, output] of [
    ["tsup", "tsup", "index.d.ts"],
    ["tsup", "tsup-8", "index.d.ts"],
    ["tsdown", "tsdown-0.21", "index.d.mts"],
  ]) {
    it(`${tool} ${versionOf(installed(alias))} writes right declarations, and stops when run alone`, () => {
      const project = libraryWith(tool, installed(alias), {}, FOR_TSUP);
      assertDeclares(project, exec(project, tool), output);
      assertStops(alone(project, tool), new RegExp(`would write wrong .*pipewright exec ${tool}`));
    });
  }

  it("tsup 8 names a wrong step, and needs no exec without declarations", () => {
    const project = libraryWith("tsup", installed("tsup-8"), {}, FOR_TSUP);
    project.write({ "src/label.ts": WRONG });
    assertStops(exec(project, "tsup"), /^src\/label\.ts\(3,42\): error TS2345/m);
    project.write({ "tsup.config.mjs": project.read("tsup.config.mjs").replace("dts: true,", "") });
    assert.equal(alone(project, "tsup").status, 0);
  });

  it("vite-plugin-dts writes right declarations, names a wrong step, and stops when run alone", () => {
    const packages = { "vite-plugin-dts": installed("vite-plugin-dts") };
    const project = libraryWith("vite", installed("vite", "test/hosts"), packages);
    assertDeclares(project, exec(project, "vite", "build"), "label.d.ts");
    assertStops(alone(project, "vite", "build"), /would write wrong .*pipewright exec vite build/);
    project.write({ "src/label.ts": WRONG });
    const { output } = exec(project, "vite", "build");
    assert.match(
      stripVTControlCharacters(output),
      /src\/label\.ts:3:42 - error TS2345.*\s+3 .*n \|> padded/,
    );
  });

  describe("nest", () => {
    const MAIN = `import { label } from "./label.js";
      declare const console: { log(...values: unknown[]): void };
      Object.assign(Reflect, { metadata: (key: string, [type]: Function[]) => void console.log(key, type.name) });
      class Store {}
      @((target: unknown) => {}) class Service { constructor(store: Store) {} }
      21 |> label |> console.log;`;
    const OUTPUT = "design:paramtypes Store\n 42\n";

    function appWith(packages, more) {
      const project = libraryWith("nest", installed("@nestjs/cli"), packages, {
        ...{ declaration: true, incremental: true, ...more },
        ...{ experimentalDecorators: true, emitDecoratorMetadata: true },
      });
      project.write({ "nest-cli.json": { sourceRoot: "src" }, "src/main.ts": MAIN });
      return project;
    }

    it("builds code, metadata and declarations, and names a wrong step", () => {
      const project = appWith();
      assertDeclares(project, exec(project, "nest", "build"), "label.d.ts");
      assert.equal(project.run(["dist/main.js"]).output, OUTPUT);
      project.write({ "src/main.ts": MAIN.replace("21", "true") });
      const { status, output } = exec(project, "nest", "build");
      assertStops(
        { status, output: stripVTControlCharacters(output) },
        /src\/main\.ts:6:15 - error TS2345/,
      );
    });

    it("starts, and follows an edit", async () => {
      const project = appWith();
      const watcher = project.start([CLI, "exec", "nest", "start", "--watch"], options);
      try {
        await watcher.next(/Store\n 42\n/);
        project.write({ "src/main.ts": MAIN.replace("21", "4") });
        await watcher.next(/Store\n {2}8\n/);
      } finally {
        watcher.stop();
      }
    });

    it("builds with a TypeScript that ts-patch has changed, under exec and alone", () => {
      const typescript = new Project().path("node_modules/typescript");
      fs.cpSync(installed("typescript"), typescript, { recursive: true });
      const project = appWith({ typescript }, { plugins });
      const patch = [path.join(installed("ts-patch"), "bin/ts-patch.js"), "install", "-s"];
      assert.equal(project.run([...patch, "--dir", typescript], options).status, 0);
      for (const run of [exec, alone]) {
        fs.rmSync(project.path("dist"), { recursive: true, force: true });
        fs.rmSync(project.path("tsconfig.tsbuildinfo"), { force: true });
        assertDeclares(project, run(project, "nest", "build"), "label.d.ts");
        assert.equal(project.run(["dist/main.js"]).output, OUTPUT);
      }
    });
  });
});
