const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { Project, packagesIn, root } = require("../support/project");

const typescript = path.join(root, "test/hosts/node_modules/typescript-7");
const compilerOptions = {
  strict: true,
  target: "esnext",
  module: "preserve",
  lib: ["esnext", "dom"],
  types: ["node"],
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: "src",
};
const LONG_RUN = { timeout: 1_200_000, maxBuffer: Infinity };
// The count of places is a floor, so that a stage cannot pass by doing nothing.
const LIBRARIES = [
  {
    name: "effect",
    fewestPlaces: 2000,
    options: { exactOptionalPropertyTypes: true },
    manifest: {
      exports: { "./*": "./src/*.ts" },
      imports: {
        "#ui/dev": "./src/ui/internal/devOn.ts",
        "#ui/hot": "./src/ui/html/internal/hotOn.ts",
      },
    },
  },
  { name: "rxjs", fewestPlaces: 15 },
];

/** Each error as its file and code, since lines move. */
const errorsIn = (output) =>
  [...output.matchAll(/^(?:(\S+)\(\d+,\d+\): )?error (TS\d+)/gm)]
    .map((m) => `${m[1]} ${m[2]}`)
    .sort();

function declare(project, outDir) {
  const { output } = project.run([path.join(typescript, "bin/tsc"), "--outDir", outDir], LONG_RUN);
  const names = fs
    .readdirSync(project.path(outDir), { recursive: true })
    .filter((name) => name.endsWith(".d.ts"));
  return {
    errors: errorsIn(output),
    files: new Map(names.map((name) => [name, project.read(`${outDir}/${name}`)])),
  };
}

for (const { name, fewestPlaces, options, manifest } of LIBRARIES) {
  describe(`the source of ${name}, there and back`, function () {
    this.timeout(0);
    let project, original, converted;
    const run = (...args) => project.cli(args, LONG_RUN);
    const placesIn = ({ stdout }) => Number(/^\w+ (\d+) places/m.exec(stdout)?.[1]);

    before(() => {
      const installed = path.join(root, "node_modules", name);
      const tsconfig = { compilerOptions: { ...compilerOptions, ...options }, include: ["src"] };
      project = new Project(
        { "package.json": { name, type: "module", ...manifest }, "tsconfig.json": tsconfig },
        { typescript, ...packagesIn(".", "@types/node") },
      );
      fs.cpSync(path.join(installed, "src"), project.path("src"), {
        recursive: true,
        filter: (file) => !/\.js(?:on)?$/.test(file),
      });
      original = declare(project, "before");
      assert.ok(original.files.size > 200);
    });

    it("is converted, and passes `check` with no new error", () => {
      const result = run("convert", "src", "--nested", "--write");
      converted = placesIn(result);
      assert.equal(result.status, 0, result.output);
      assert.ok(converted >= fewestPlaces, result.output);
      assert.deepEqual(errorsIn(run("check").output), original.errors);
    });

    it("is ejected, and passes `tsc` with no new error and the same declarations", () => {
      const result = run("eject", "src", "--write");
      assert.equal(result.status, 0, result.output);
      assert.ok(placesIn(result) >= fewestPlaces, result.output);
      const ejected = declare(project, "after");
      assert.deepEqual(ejected.errors, original.errors);
      assert.deepEqual([...ejected.files.keys()], [...original.files.keys()]);
      for (const [file, text] of original.files) assert.equal(ejected.files.get(file), text, file);
    });
  });
}
