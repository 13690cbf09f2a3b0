const assert = require("node:assert/strict");
const { Project, CLI } = require("./project");
const shared = require("./shared-project");

const THROWS = `const fail = (text: string): never => { throw new Error(text); };
interface Unused {
  lines: "that the output drops";
}
"no"
  |> %.toUpperCase()
  |> fail;
`;

/** Tests the Node hook with one Node binary. */
module.exports = function testRegister(title, command) {
  const run = (files, ...args) =>
    new Project(files).run(["--import", "pipewright/register", ...args], { command });

  describe(`pipewright/register on ${title}`, () => {
    for (const type of [undefined, "module", "commonjs"]) {
      it(`runs the shared project with "type": ${type}`, () => {
        assert.equal(
          run({ ...shared.files, "package.json": { type } }, "src/main.ts").output,
          shared.RESULT,
        );
      });
    }

    for (const name of ["a.mts", "a.cts", "a.mjs", "a.cjs"]) {
      it(`gives ${name} a stack trace at the original places`, () => {
        const source = name.endsWith("js")
          ? THROWS.replace(": string): never", ")").replace(/interface[^}]*}/, "\n\n")
          : THROWS;
        const { status, stderr } = run({ [name]: source }, name);
        assert.equal(status, 1);
        assert.match(stderr, new RegExp(`Error: NO\n.*${name}:1:\\d+\\)\n.*${name}:7:6`));
      });
    }

    it("mixes the module systems", () => {
      const files = {
        "a.mts":
          'import b from "./b.cjs"; import data from "./d.json" with { type: "json" }; await b |> console.log(%, data);',
        "b.cjs": 'module.exports = require("./c").c |> [%, typeof require.cache];',
        "c.ts": "enum E { One = 1 }\nexport const c = E.One |> % + %;",
        "d.json": "3",
      };
      assert.equal(run(files, "a.mts").stdout, "[ 2, 'object' ] 3\n");
    });

    it("gives imported CommonJS its named exports and the whole of `require`", () => {
      const files = {
        "a.mjs": 'import { b } from "./b.cjs"; import c from "./c.cjs"; console.log(b, c);',
        "b.cjs":
          '#!/usr/bin/env node\n"use strict";\nexports.b = require.cache |> [typeof %, (function () { return this; })()];',
        "c.cjs": "module.exports = typeof require.cache;",
      };
      assert.equal(run(files, "a.mjs").stdout, "[ 'object', undefined ] object\n");
    });

    it("follows tsconfig.json for JSX and decorators", () => {
      const files = {
        "tsconfig.json": {
          compilerOptions: { jsx: "react", jsxFactory: "h", experimentalDecorators: true },
        },
        "a.tsx":
          "const h = (...all) => all; class A { @((_, key) => <p>{key}</p> |> console.log) m() {} }",
      };
      assert.equal(run(files, "a.tsx").output, "[ 'p', null, 'm' ]\n");
    });

    it("takes an extension in capitals", () => {
      const files = {
        "a.MTS": 'import b from "./b.CJS"; import c from "./c"; await b |> console.log(%, c);',
        "b.CJS": "module.exports = 1 |> % + 1;",
        "c.js": "module.exports = 3;",
      };
      assert.equal(run(files, "a.MTS").stdout, "2 3\n");
    });

    it("reads UTF-16", () => {
      assert.equal(
        run({ "a.js": Buffer.from('\uFEFF"é" |> console.log', "utf16le") }, "a.js").output,
        "é\n",
      );
    });

    it("reports a fault at its place", () => {
      const { status, stderr } = run({ ...shared.files, ...shared.faulty }, "src/main.ts");
      assert.equal(status, 1);
      shared.assertReportsFault(stderr);
      assert.match(stderr, /^\S*report\.ts:[^]*\| \}\n$/);
    });

    it("works through --require", () => {
      const project = new Project(shared.files);
      assert.equal(
        project.run(["--require", "pipewright/register", "src/main.ts"], { command }).output,
        shared.RESULT,
      );
    });

    it("passes arguments and the exit code through `pipewright run`", () => {
      const source =
        "[require.main === module, ...process.argv.slice(2)] |> console.log; process.exitCode = 7 as number;";
      const { status, output } = new Project({ "a.ts": source }).run(
        [CLI, "run", "a.ts", "--help", "b"],
        { command },
      );
      assert.deepEqual([status, output], [7, "[ true, '--help', 'b' ]\n"]);
    });
  });
};
