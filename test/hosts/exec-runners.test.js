const assert = require("node:assert/strict");
const { once } = require("node:events");
const { ToolProject, assertHas, LIBRARY } = require("../support/exec");
const node24 = require("../support/node-24");

const MAIN = `import { total } from "./library.js";
const fail = (n: unknown): never => { throw new Error(\`got \${n}\`); };
[1, 2, 3]
  |> total
  |> if (process.argv[2]) fail
  |> console.log;
`;

const SPEC = `import { test, expect } from "@playwright/test";
import { total } from "./library";
test("passes", () => {
  [1, 2, 3]
    |> total
    |> expect(%).toBe(4);
});
test("fails", () => {
  "a"
    |> %.toUpperCase()
    |> expect(%).toBe("b")
    |> String;
});
`;

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: "es2022",
    module: "node16",
    skipLibCheck: true,
    types: ["node"],
  },
};
const RESULT = "[ 2, 3, 4 ]\n4\n";

describe("pipewright exec, with runners", () => {
  for (const [version, node] of Object.entries({
    "this Node": process.execPath,
    "Node 24": node24,
  })) {
    for (const type of ["module", "commonjs"]) {
      const create = (files) =>
        new ToolProject(
          { "package.json": { type }, "tsconfig.json": TSCONFIG, "library.ts": LIBRARY, ...files },
          node,
        );

      it(`tsx runs ${type} on ${version}`, () => {
        const project = create({ "main.ts": MAIN });
        assert.equal(project.passes("tsx main.ts"), RESULT);
        assert.equal(project.passes("node --import tsx main.ts"), RESULT);
        assertHas(project.fails("tsx main.ts throw"), "got 4", project.at("main.ts", "fail\n"));
        project.edit("main.ts", "|> total", "|> 1");
        assertHas(project.fails("tsx main.ts"), "main.ts:4:6", "|> 1");
      });

      it(`Playwright runs ${type} on ${version}`, () => {
        const project = create({ "a.spec.ts": SPEC });
        assertHas(
          project.passes("playwright test a.spec.ts:3 --reporter=list"),
          "a.spec.ts:3:",
          "1 passed",
        );
        const output = project.fails("playwright test --reporter=list");
        assertHas(
          output,
          project.at("a.spec.ts", 'toBe("b")'),
          '> 11 |     |> expect(%).toBe("b")',
          "1 failed",
          "1 passed",
        );
      });
    }
  }

  it("ts-node checks exact types, and runs", () => {
    const project = new ToolProject({
      "package.json": {},
      "tsconfig.json": TSCONFIG,
      "library.ts": LIBRARY,
      "main.ts": MAIN.replace("library.js", "library"),
    });
    assertHas(project.fails("ts-node main.ts throw"), "got 4", project.at("main.ts", "fail\n"));
    assert.equal(project.passes("ts-node --transpileOnly main.ts"), RESULT);
    project.edit("library.ts", "|> double", "|> shout");
    assertHas(project.fails("ts-node main.ts"), "library.ts(10,6): error TS2345");
  });

  it("ts-node runs ES modules", () => {
    const project = new ToolProject(
      { "tsconfig.json": TSCONFIG, "library.ts": LIBRARY, "main.ts": MAIN },
      process.execPath,
    );
    assert.equal(project.passes("node --no-warnings --loader ts-node/esm main.ts"), RESULT);
  });

  it("gives the program itself the files as they are", () => {
    const source =
      'import fs from "node:fs";\nfs.readFileSync("main.ts", "utf8") |> process.stdout.write(%);\n';
    assert.equal(new ToolProject({ "main.ts": source }).passes("tsx main.ts"), source);
  });

  it("follows edits under tsx watch", async () => {
    const project = new ToolProject({ "main.ts": "-1 |> Math.abs |> console.log('is', %);\n" });
    const watcher = project.keepRunning("tsx watch --clear-screen=false main.ts");
    try {
      await watcher.next(/is 1/);
      // It learns what to watch from the run, a moment after that has printed.
      const edits = setInterval(
        () => project.write({ "main.ts": "-2 |> Math.abs |> console.log('is', %);\n" }),
        2000,
      );
      await watcher.next(/is 2/).finally(() => clearInterval(edits));
    } finally {
      watcher.stop();
    }
  });

  it("passes on standard input, a signal and the exit code", async () => {
    const project = new ToolProject({
      "main.js": `let signals = 0;
process.on("SIGTERM", () => { signals |>= % + 1; setTimeout(() => process.exit(40 + signals), 300); });
process.stdin.on("data", (data) => data |> String |> console.log("read", %));`,
    });
    const { child, next } = project.keepRunning("node main.js");
    child.stdin.write("this");
    await next(/read this/);
    child.kill();
    assert.deepEqual(await once(child, "exit"), [41, null]);
  });
});
