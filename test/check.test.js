const assert = require("node:assert/strict");
const { readCheckRequest } = require("../dist/typescript/check-request");
const { UsageError } = require("../dist/project/usage-error");
const { testCheck } = require("./support/check-suite");
const { Project, packagesIn } = require("./support/project");

testCheck(packagesIn(".", "typescript").typescript);

describe("the command line of pipewright check", () => {
  it("names the version that it needs", () => {
    const files = {
      "tsconfig.json": {},
      "node_modules/typescript/package.json": { version: "5.3.3" },
    };
    const { status, output } = new Project(files).cli(["check"]);
    assert.deepEqual(
      [status, output],
      [1, "`pipewright check` needs TypeScript 5.4 or later, but found 5.3.3.\n"],
    );
  });

  for (const [line, expected] of Object.entries({
    "--noEmit -p a --pretty false": { projects: ["a"], pretty: false, flags: [] },
    "--project=a --pretty=true": { projects: ["a"], pretty: true },
    "-b --noEmit a --verbose b -w": { projects: ["a", "b"], watch: true, flags: [] },
    "--composite false -t es2020 --strict": {
      flags: ["--composite", "false", "--target", "es2020", "--strict"],
    },
  })) {
    it(`reads ${line}`, () => {
      const request = readCheckRequest(line.split(" "));
      assert.deepEqual(request, { ...request, ...expected });
    });
  }

  for (const line of [
    "--outDir out",
    "--noEmit false",
    "-b --clean",
    "--noEmit a.ts",
    "-p",
    "-v",
  ]) {
    it(`refuses ${line}`, () => assert.throws(() => readCheckRequest(line.split(" ")), UsageError));
  }
});
