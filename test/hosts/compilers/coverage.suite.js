const assert = require("node:assert/strict");
const path = require("node:path");
const { Project } = require("../../support/project");
const { LIBRARY, fill, kindsOn } = require("./kinds");
const { ROUTES, load } = require("./tools");

const PLACES = {
  "an arrow": "export const run = (text) => $;",
  "a return": "export function run(text) { return $; }",
  "a default": "export function run(text, result = $) { return result; }",
  "a field": "export function run(text) { return new (class { result = $; })().result; }",
};

const PROMISE_CODE = [
  "p?.then(String)",
  "p?.then((n) => n + 1).then(String)?.then(Number).catch(String)",
  "(p?.then(String).finally)(String)",
  "({ p })?.p?.then(String).finally?.(String).then(String)",
];

const IGNORED = [
  "/* istanbul ignore next */\nconst unused = () => 1, a = false && (f() |> [%, %]);",
  "/* istanbul ignore next */\n// Why.\nif (false) f() |> [%, %];",
  "/* istanbul ignore next */\nconst a = String(1) |> if (false) lib.f;",
  "/* istanbul ignore if */\nif (String() |> % + %) f();",
];

for (const [route, compile] of Object.entries(ROUTES)) {
  describe(`istanbul, ${route}`, () => {
    /** How many statements, functions and branches stay uncovered, once `run` has had the inputs. */
    async function gapsIn(source, inputs = []) {
      const options = { coverageVariable: "coverageOfTwins", exclude: [], extension: [".jsx"] };
      const { run } = load(compile(source, { plugins: [["istanbul", options]] }));
      for (const input of inputs) {
        try {
          await run(input);
        } catch (error) {
          if (input !== null) throw error;
        }
      }
      const [{ s, f, b }] = Object.values(globalThis.coverageOfTwins);
      delete globalThis.coverageOfTwins;
      return [s, f, b].map(
        (counts) =>
          Object.values(counts)
            .flat()
            .filter((n) => n === 0).length,
      );
    }

    for (const [name, place] of Object.entries(PLACES)) {
      it(`covers all of ${name}`, async () => {
        const start = `${LIBRARY} note(lib.twice(join("", steps[1](up("")))));\n`;
        for (const { name, piped, byHand } of kindsOn("text")) {
          // Nothing can be null after these constants, and by hand there would be no test.
          if (name.startsWith("?|> after")) continue;
          for (const code of [byHand, piped]) {
            const gaps = await gapsIn(start + fill(place, code), ["one", "two", null]);
            assert.deepEqual(gaps, [0, 0, 0], code);
          }
        }
      });
    }

    it("covers all of a then-chain with one promise", async () => {
      for (const code of PROMISE_CODE) {
        for (const start of ["", "const Reflect = 0;"]) {
          const gaps = await gapsIn(`${start} export const run = (p) => ${code};`, [
            Promise.resolve(1),
          ]);
          assert.deepEqual(gaps, [0, 0, 0], code);
        }
      }
    });

    it("still finds the gaps in a then-chain's own code", async () => {
      const source = "export const run = (p) => p?.then((n) => n || 2).catch(() => 0);";
      assert.deepEqual(await gapsIn(source, [Promise.resolve(1)]), [1, 1, 1]);
    });

    it("obeys a hint above a statement, the file's first included", async () => {
      for (const statement of IGNORED) {
        for (const start of ["", "#!/usr/bin/env node\n", "String()\n"]) {
          const source = `${start}${statement}\nString();`;
          assert.deepEqual(await gapsIn(source), [0, 0, 0], source);
        }
      }
    });
  });
}

it("Vitest covers all of a then-chain with one promise, after types are stripped", () => {
  const host = (name) => path.join(__dirname, "../node_modules", name);
  const functions = PROMISE_CODE.map((code) => `(p) => ${code}`);
  const source = `export default [\n${functions.join(",\n")}\n];`;
  const coverage = { enabled: true, reporter: ["json-summary"] };
  const project = new Project(
    {
      "vite.config.mjs": `import pipewright from "pipewright/vite";
        export default { plugins: [pipewright()], test: ${JSON.stringify({ globals: true, coverage })} };`,
      "plain.js": source,
      "typed.ts": source,
      "a.test.js": `import plain from "./plain"; import typed from "./typed";
        test("runs", () => Promise.all([...plain, ...typed].map((run) => run(Promise.resolve(1)))));`,
    },
    { vitest: host("vitest"), "@vitest/coverage-v8": host("@vitest/coverage-v8") },
  );
  const { status, stderr } = project.run([host("vitest/vitest.mjs"), "run"]);
  assert.equal(status, 0, stderr);
  const { total, ...files } = JSON.parse(project.read("coverage/coverage-summary.json"));
  assert.equal(Object.keys(files).length, 2);
  assert.deepEqual(
    [total.statements.pct, total.functions.pct, total.branches.pct],
    [100, 100, 100],
  );
});
