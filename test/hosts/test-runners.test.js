const assert = require("node:assert/strict");
const { filesShownIn } = require("../support/docs");
const { Project, packagesIn, placeOf } = require("../support/project");
const shared = require("../support/shared-project");

const packages = {
  ...packagesIn(".", "mocha", "@babel/core", "@babel/preset-env", "@babel/preset-typescript"),
  ...packagesIn("test/hosts", "c8", "jest", "vitest", "@vitest/coverage-v8"),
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

const RUNNERS = {
  Mocha: [
    "Mocha",
    "c8/bin/c8.js",
    "--reporter=lcovonly",
    process.execPath,
    "node_modules/mocha/bin/mocha.js",
  ],
  Jest: ["Babel", "jest/bin/jest.js", "--no-cache", "--coverage", "--coverageReporters=lcovonly"],
  Vitest: [
    "Vitest",
    "vitest/vitest.mjs",
    "run",
    "--coverage",
    "--coverage.reporter=lcovonly",
    "--coverage.reportOnFailure",
  ],
};

for (const [name, [heading, program, ...args]] of Object.entries(RUNNERS)) {
  describe(name, () => {
    it("runs a piped test, with the failure and the coverage at original lines", () => {
      const files = {
        ...shared.files,
        ...filesShownIn(heading === "Babel" ? "bundlers.md" : "runtimes.md", heading),
        "package.json": {},
        "test/report.test.ts": TEST,
      };
      const project = new Project(files, packages);
      const { status, output } = project.run([`node_modules/${program}`, ...args]);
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
