const assert = require("node:assert/strict");
const path = require("node:path");
const { filesShownIn } = require("../support/docs");
const NODE_24 = require("../support/node-24");
const { Project, packagesIn, root } = require("../support/project");

const STEPS = `const twice = (n) => n * 2, note = (n) => n, box = { n: 5 };
export async function main(list) {
  const out = list
    |> %.slice(1)
    // A comment.
    |> %.concat(10)
    |> %.length
    |> twice
    |> if (% > 1) twice
    |> do note
    ?|> twice
    |> ...[twice]
    |> [%].map((n) => n + %)
    |> await %[0]
    |> Math.round;
  box.n
    |>= twice
    |> twice;
  box.n
    ?|>= twice
    |> do note;
  return out
    ?.then(twice)
    .then((n) => n + 1)
    ?.then(note);
}
main([1, 2, 3]);
`;
/** By the line of each step, its incoming value. */
const INPUTS = {
  ...{ 4: "[1,2,3]", 6: "[2,3]", 7: "[2,3,10]", 8: 3, 9: 6, 10: 12, 11: 12, 12: 24, 13: 48 },
  ...{ 14: "[96]", 15: 96, 17: 5, 18: 10, 20: 20, 21: 40, 23: 96, 24: 192, 25: 193 },
};
const LINES = Object.keys(INPUTS).map(Number);
const STOPS = LINES.map((line) => `${line} main ${INPUTS[line]}`);
const INSPECT = "--inspect=127.0.0.1:0";

for (const [version, command] of [
  ["this Node", process.execPath],
  ["Node 24", NODE_24],
]) {
  describe(`a debugger on ${version}`, () => {
    function stops(file, breakpoints, actions, files) {
      const project = new Project({ "package.json": {}, [file]: STEPS, ...files });
      const env = { DEBUGGER: JSON.stringify({ file, breakpoints, actions }) };
      const preloads = [
        "-r",
        path.join(root, "test/support/debugger.js"),
        "--import",
        "pipewright/register",
      ];
      const { status, stdout, output } = project.run([INSPECT, ...preloads, file], {
        command,
        env,
      });
      assert.equal(status, 0, output);
      return stdout.trim().split("\n");
    }

    for (const file of ["a.mts", "a.cts", "a.mjs"]) {
      it(`stops once before each step of ${file}, with the value in $`, () => {
        assert.deepEqual(stops(file, LINES), STOPS);
      });
    }

    it("steps over from each step to the next", () => {
      const all = stops("a.mts", [4], Array(25).fill("stepOver"));
      const ofSteps = all.filter((stop) => LINES.includes(parseInt(stop)));
      // The last one is the stop at the end of the function.
      assert.deepEqual(all.slice(0, 11), STOPS.slice(0, 11));
      assert.deepEqual(ofSteps.slice(0, STOPS.length), STOPS);
    });

    it("steps into the function of a step", () => {
      const lines = [8, 9, 10, 11, 17, 20, 23, 25];
      const all = stops(
        "a.mts",
        lines,
        lines.flatMap(() => ["stepInto", "resume"]),
      );
      assert.deepEqual(
        all.filter((_, index) => index % 2 === 1),
        lines.map((line) => (line === 10 || line === 25 ? "1 note" : "1 twice")),
      );
    });

    it("has $ at the top level of a file without imports", () => {
      const files = { "a.ts": "const n = [1]\n  |> %.length;\n" };
      assert.deepEqual(stops("a.ts", [2], [], files), ["2  [1]"]);
    });

    it("gets the usual output if the option is false", () => {
      const files = { "package.json": { pipewright: { debug: false } } };
      assert.deepEqual(stops("a.mts", [4], [], files), ["4 main"]);
    });
  });
}

const SUM = "export const sum = (list: number[]) => list\n  |> %.slice(1)\n  |> %.length;\n";
const TRACE = "sum.ts:1\n  list           [1, 2]\n  |> %.slice(1)  [2]\n  |> %.length    1\n";
const TEST = `import { sum } from "./sum";
it("sums", () => {
  sum([1, 2]);
  console.log(/\\$ = /.test(String(sum)) ? "is stepwise" : "is nested");
});`;
const packages = {
  ...packagesIn(".", "mocha", "@babel/core", "@babel/preset-env", "@babel/preset-typescript"),
  ...packagesIn(".", "esbuild"),
  ...packagesIn("test/hosts", "jest", "vitest", "vite", "webpack"),
  ...packagesIn("test/hosts/runtimes", "@swc/jest"),
};

describe("test runners", () => {
  const JEST = ["node_modules/jest/bin/jest.js", "--runInBand", "--cacheDirectory=cache"];
  const swcJest = {
    "jest.config.json": {
      transform: { "\\.ts$": ["pipewright/jest", { transformer: "@swc/jest" }] },
    },
  };
  const RUNNERS = {
    Mocha: [
      {},
      ["--import", "pipewright/register", "node_modules/mocha/bin/mocha.js", "a.test.ts"],
    ],
    "Jest with Babel": [filesShownIn("bundlers.md", "Babel"), JEST],
    "Jest 29 with pipewright/jest": [swcJest, JEST, packagesIn("test/hosts/runtimes", "jest")],
    Vitest: [
      filesShownIn("runtimes.md", "Vitest"),
      ["node_modules/vitest/vitest.mjs", "run", "--experimental.fsModuleCache"],
    ],
  };

  for (const [name, [config, args, versions]] of Object.entries(RUNNERS)) {
    it(`${name} follows the inspector and PIPEWRIGHT_TRACE, past its cache`, () => {
      const files = { "package.json": {}, "sum.ts": SUM, "a.test.ts": TEST, ...config };
      const project = new Project(files, { ...packages, ...versions });
      assert.match(project.run(args).output, /is nested/);
      const inspected =
        name === "Vitest" ? [...args, INSPECT, "--no-file-parallelism"] : [INSPECT, ...args];
      assert.match(project.run(inspected).output, /is stepwise/);
      const { status, stderr, output } = project.run(args, { env: { PIPEWRIGHT_TRACE: "sum.ts" } });
      assert.ok(status === 0 && stderr.includes(TRACE), output);
    });
  }
});

describe("a build", () => {
  const BUILDS = {
    Vite: `(await import("vite")).build({ logLevel: "silent", plugins: [require("pipewright/vite")(options)],
      build: { minify: false, lib: { entry: "a.js", formats: ["es"] }, write: false } })
      .then(([{ output }]) => output[0].code)`,
    esbuild: `require("esbuild").build({ entryPoints: ["a.js"], write: false,
      plugins: [require("pipewright/esbuild")(options)] }).then(({ outputFiles }) => outputFiles[0].text)`,
    webpack: `require("util").promisify(require("webpack"))({ mode: "none", entry: "./a.js",
      cache: { type: "filesystem" }, plugins: [require("pipewright/webpack")(options)] })
      .then(() => require("fs").readFileSync("dist/main.js", "utf8"))`,
    Babel: `require("@babel/core").transformFileSync("a.js", { plugins: [["pipewright/babel", options]] }).code`,
    transform: `require("pipewright").transform("x |> f |> g", options).code`,
  };

  for (const [name, build] of Object.entries(BUILDS)) {
    it(`with ${name} has debug only if asked, and never a trace`, () => {
      const script = `(async () => { for (const options of [{}, { debug: true }])
        console.log(JSON.stringify(await ${build})); process.exit(); })();`;
      const files = {
        "package.json": {},
        "a.js": "export const a = () => x |> f |> g;",
        "build.cjs": script,
      };
      const env = { PIPEWRIGHT_TRACE: "1" };
      const { stdout, output } = new Project(files, packages).run([INSPECT, "build.cjs"], { env });
      const [usual, asked] = stdout.split("\n");
      assert.match(usual, /g\(f\(x\)\)/, output);
      assert.match(asked, /\$ = f\(_?\$\), _?\$ = g\(_?\$\)/);
    });
  }
});
