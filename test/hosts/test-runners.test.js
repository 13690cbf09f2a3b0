const assert = require("node:assert/strict");
const { filesShownIn } = require("../support/docs");
const { Project, packagesIn, placeOf } = require("../support/project");
const shared = require("../support/shared-project");

const packages = {
  ...packagesIn(".", "mocha", "@babel/core", "@babel/preset-env", "@babel/preset-typescript"),
  ...packagesIn("test/hosts", "c8", "jest", "vitest", "@vitest/coverage-v8"),
  ...packagesIn("test/hosts/runtimes", "ts-jest", "@swc/jest"),
};

const TEST = `import assert from "node:assert";
import { report } from "../src/report";

interface Dropped {
  by: "every compiler";
}
const orders = [{ item: "tea", price: 3 }];
const refuse = (value: unknown) => assert.fail(String(value));

it("passes", () => {
  orders |> report(%, 1) |> assert.deepStrictEqual(%, ["TEA", "1"]);
});
it("fails", () => {
  orders
    |> report
    |> refuse;
});
`;

const JEST = "node_modules/jest/bin/jest.js";
const jest29 = packagesIn("test/hosts/runtimes", "jest");
const jestWithCoverage = [JEST, "--no-cache", "--coverage", "--coverageReporters=lcovonly"];
const tsJestFiles = filesShownIn("runtimes.md", "Jest");
const swcJestFiles = {
  "jest.config.cjs": tsJestFiles["jest.config.cjs"].replace("ts-jest", "@swc/jest"),
};
const tsconfig = (options) => ({
  "tsconfig.json": {
    include: ["src"],
    compilerOptions: { target: "es2022", lib: ["es5"], esModuleInterop: true, ...options },
  },
});

/** The config, the arguments for Node, and other versions of packages. */
const RUNNERS = {
  Mocha: [
    filesShownIn("runtimes.md", "Mocha"),
    [
      "node_modules/c8/bin/c8.js",
      "--reporter=lcovonly",
      process.execPath,
      "node_modules/mocha/bin/mocha.js",
    ],
  ],
  "Jest with Babel": [filesShownIn("bundlers.md", "Babel"), jestWithCoverage],
  "Jest 29 with ts-jest": [{ ...tsJestFiles, ...tsconfig() }, jestWithCoverage, jest29],
  "Jest with ts-jest and isolatedModules": [
    { ...tsJestFiles, ...tsconfig({ isolatedModules: true }) },
    jestWithCoverage,
  ],
  "Jest with @swc/jest": [swcJestFiles, jestWithCoverage],
  Vitest: [
    filesShownIn("runtimes.md", "Vitest"),
    [
      "node_modules/vitest/vitest.mjs",
      "run",
      "--coverage",
      "--coverage.reporter=lcovonly",
      "--coverage.reportOnFailure",
    ],
  ],
};

for (const [name, [config, args, versions]] of Object.entries(RUNNERS)) {
  describe(name, () => {
    it("runs a piped test, with the failure and the coverage at original lines", () => {
      const files = { ...shared.files, ...config, "package.json": {}, "test/report.test.ts": TEST };
      const project = new Project(files, { ...packages, ...versions });
      const { status, output } = project.run(args);
      assert.equal(status, 1);
      assert.match(output, /\b1 pass/);
      assert.match(output, /report\.test\.ts:16:8\b/);

      const [record] = /^SF:src\/report\.ts$[^]*?end_of_record/m.exec(
        project.read("coverage/lcov.info"),
      );
      const missed = [...record.matchAll(/^DA:(\d+),0$/gm)].map(([, line]) => Number(line));
      const { line } = placeOf(shared.files["src/report.ts"], "return text");
      assert.ok(
        missed.includes(line) && missed.every((other) => Math.abs(other - line) <= 1),
        record,
      );
    });
  });
}

describe("pipewright/jest", () => {
  const configWith = (options, rest) => ({
    "jest.config.json": {
      cacheDirectory: "<rootDir>/cache",
      transform: { "^.+\\.tsx?$": ["pipewright/jest", options] },
      ...rest,
    },
  });
  const projectWith = (files, versions) =>
    new Project(
      { "package.json": {}, "a.test.ts": PASSES, ...files },
      { ...packages, ...versions },
    );
  const PASSES = 'it("pipes", () => { 1 |> expect(% as number).toBe(1); });';

  for (const transformer of ["ts-jest", "@swc/jest"]) {
    it(`compiles again with ${transformer} when the options in package.json change`, () => {
      const project = projectWith({
        ...configWith({ transformer }),
        ...tsconfig({ isolatedModules: true }),
        "a.test.ts": 'it("chains", () => { expect("a"?.then((a: string) => a + a)).toBe("aa"); });',
      });
      assert.match(project.run([JEST]).output, /\b1 passed/);
      project.write({ "package.json": { pipewright: { thenChains: false } } });
      assert.match(project.run([JEST]).output, /then is not a function/);
    });
  }

  it("takes its own options and those of ts-jest, beside a preset, for ES modules", () => {
    const project = projectWith({
      ...configWith(
        { transformer: ["ts-jest", { useESM: true }], topicToken: "^^" },
        { preset: "ts-jest", extensionsToTreatAsEsm: [".ts"] },
      ),
      ...tsconfig({ module: "esnext", isolatedModules: true }),
      "a.test.ts": 'it("pipes", () => { import.meta.url |> expect(^^).toMatch("a.test"); });',
    });
    assert.match(project.run(["--experimental-vm-modules", JEST]).output, /\b1 passed/);
  });

  for (const transformer of ["<rootDir>/late.cjs", "late"]) {
    it(`waits for the async createTransformer of ${transformer}`, () => {
      const late = `exports.createTransformer = async (options) => {
        await new Promise((resolve) => setTimeout(resolve, 10));
        return require("@swc/jest").createTransformer(options);
      };`;
      const files = { "late.cjs": late, "node_modules/late/index.js": late };
      assert.match(
        projectWith({ ...configWith({ transformer }), ...files }).run([JEST]).output,
        /\b1 passed/,
      );
    });
  }

  it("reports a fault at its place", () => {
    const files = { ...shared.files, ...shared.faulty, ...swcJestFiles };
    const project = projectWith({ ...files, "a.test.ts": 'import "./src/report";' });
    shared.assertReportsFault(project.run([JEST]).output);
  });

  it("says what is wrong with its set-up", () => {
    const outputWith = (options, files, versions) =>
      projectWith({ ...configWith(options), ...files }, versions).run([JEST]).output;
    assert.match(outputWith({}), /needs the transformer that follows it/);
    assert.match(outputWith({ transformer: "absent" }), /cannot find the transformer "absent"/);
    const old = {
      "node_modules/ts-jest/package.json": { version: "28.0.8" },
      "node_modules/ts-jest/index.js": "",
    };
    assert.match(
      outputWith({ transformer: "ts-jest" }, old, { "ts-jest": null }),
      /pipewright\/jest needs ts-jest 29 or later, but found 28\.0\.8/,
    );
  });
});
