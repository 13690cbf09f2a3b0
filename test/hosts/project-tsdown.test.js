const assert = require("node:assert/strict");
const path = require("node:path");
const node24 = require("../support/node-24");
const { until } = require("../support/project");
const { RealProject } = require("../support/real-project");

const SOURCE = `const double = (n: number) => n * 2;
export const label = (n: number) => n |> double |> String;\n`;
const FILES = {
  "tsdown.config.ts": `import { defineConfig } from "tsdown";\n\nexport default defineConfig({ dts: true });\n`,
  "tsconfig.json": {
    compilerOptions: { strict: true, module: "preserve", declaration: true, skipLibCheck: true },
    include: ["src"],
  },
  "src/index.ts": SOURCE,
  "test/index.test.ts": `import { expect, test } from "vitest";
import { label } from "../src";
test("labels", () => 2 |> label |> expect(%).toBe("4"));\n`,
};

describe("a library that tsdown builds", () => {
  let project;

  before(() => {
    // tsdown does not run on Node 20.
    project = new RealProject(FILES, path.dirname(node24)).pin("tsdown");
    project.install();
    project.init();
  });

  it("builds code that runs, and the right declarations", () => {
    project.sh("npm run build");
    assert.match(project.read("dist/index.d.mts"), /label: \(n: number\) => string;/);
    const use = `import("./dist/index.mjs").then(({ label }) => console.log([label(21)]))`;
    assert.equal(project.run(["-e", use]).stdout, "[ '42' ]\n");
  });

  it("builds again on a change", async () => {
    const isBuiltWith = (text) => () =>
      project.has("dist/index.mjs") && project.read("dist/index.mjs").includes(text);
    await project.whileRunning("npm run dev", async (output) => {
      await until(() => /Rebuilt|Build complete/.test(output()), output);
      project.write({ "src/index.ts": SOURCE.replace("|> String", "|> Math.abs |> String") });
      await until(isBuiltWith("String(Math.abs(double(n)))"), output);
    });
  });

  it("passes its tests", () => assert.match(project.sh("npm test"), /1 passed/));

  it("checks types", () => {
    project.sh("npm run typecheck");
    const wrong = { "src/index.ts": `${SOURCE}export const n: number = 1 |> label;\n` };
    project.assertFailsWith(wrong, "npm run typecheck", /index\.ts.*TS2322/);
  });
});
