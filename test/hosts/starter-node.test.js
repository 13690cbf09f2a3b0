const assert = require("node:assert/strict");
const { until } = require("../support/project");
const { Starter, TIME_LIMIT } = require("../support/real-project");

const tsconfig = (settings) => ({
  compilerOptions: {
    strict: true,
    module: "nodenext",
    rootDir: "src",
    outDir: "dist",
    types: ["node"],
    paths: { settings: [`./src/${settings}.ts`] },
  },
  include: ["src"],
});
const LABEL = "export const label = (n: number) => n |> % * 2 |> `answer ${%}`;\n";
const FILES = {
  "tsconfig.json": tsconfig("live"),
  "tsconfig.dev.json": tsconfig("trial"),
  "src/live.ts": 'export const name = "live";\n',
  "src/trial.ts": 'export const name = "trial";\n',
  "src/seed.ts": 'import { name } from "settings";\nname |> `seeded ${%}` |> console.log;\n',
  "src/label.ts": LABEL,
  "src/main.ts": 'import { label } from "./label.js";\n21 |> label |> console.log;\n',
  "src/label.test.ts": `import assert from "node:assert";
import { test } from "node:test";
import { label } from "./label.js";
test("labels", () => 2 |> label |> assert.equal(%, "answer 4"));\n`,
};

describe("a Node back end on TypeScript 7, with create-playwright", function () {
  this.timeout(TIME_LIMIT);
  let project;
  let report;

  before(() => {
    project = new Starter(FILES);
    project.pin("backend").install();
    project.sh("create-playwright --quiet --no-browsers --no-examples --browser=chromium");
    report = project.init();
  });

  it("builds, and starts", () => {
    project.sh("npm run build");
    assert.match(project.sh("npm start"), /answer 42/);
  });

  it("fails the build for a wrong type", () => {
    const wrong = { "src/label.ts": LABEL.replace("% * 2", "JSON.parse") };
    project.assertFailsWith(wrong, "npm run build", /label\.ts\(1,\d+\)[^]*not assignable/);
  });

  it("passes its tests", () => assert.match(project.sh("npm test"), /pass 1/));

  it("stays under tsx, with the tsconfig that the script names", () => {
    assert.match(project.sh("npm run seed"), /seeded trial/);
  });

  it("runs again on a change", () =>
    project.whileRunning("npm run dev", async (output) => {
      await until(() => output().includes("answer 42"), output);
      // Its watcher may start later than the program.
      const change = () => project.write({ "src/label.ts": LABEL.replace("* 2", "* 3") });
      await until(() => output().includes("answer 63") || change(), output, 5000);
    }));

  it("is told how to run Playwright, which has no script", () => {
    project.write({
      "tests/a.spec.ts": `import { expect, test } from "@playwright/test";
test("pipes", () => 21 |> % * 2 |> expect(%).toBe(42));\n`,
    });
    const [, line] = /Run it as `(.*)`/.exec(report);
    assert.match(project.sh(line), /1 passed/);
  });
});
