const assert = require("node:assert/strict");
const { Project } = require("./project");

const STRICT = "(function () { return this === undefined; })()";
const COUNTER = `console.log("ran", ${STRICT});
export let count = 0;
export const add = () => ++count, state = {};
export default "default";`;
const PIPED_COUNTER = COUNTER.replace("++count", "count |>= % + 1");

/** Loads `file` both ways, in the given order. */
const bothWays = (file, first) => `import { createRequire } from "node:module";
  const ways = { import: () => import("./${file}"), require: () => createRequire(import.meta.url)("./${file}") };
  const a = await ways.${first}(), b = await ways.${first === "import" ? "require" : "import"}();
  a.add(), b.add();
  console.log(a.state === b.state, a.count, b.count, a.default, b.default);`;

/** Tests that the Node hook loads modules as Node does, with one Node binary. */
module.exports = function testModules(title, command) {
  const HOOK = ["--no-warnings", "--import", "pipewright/register"];
  const run = (files, entry = "a.mjs", before = []) =>
    new Project(files).run([...before, ...HOOK, entry], { command }).output;

  describe(`modules under pipewright/register on ${title}`, () => {
    const passOn = (name) => `export * from "./${name}"; export { default } from "./${name}";`;
    const cases = {
      "a module with a pipe": { "m.mjs": PIPED_COUNTER },
      "TypeScript in a package without a type": { "m.ts": passOn("n"), "n.ts": COUNTER },
      "TypeScript in a package of modules": {
        "m.ts": passOn("n.js"),
        "n.ts": COUNTER,
        "package.json": { type: "module" },
      },
      "a plain module in a cycle with a piped one": {
        "m.js": passOn("n.js"),
        "n.js": `import "./m.js"; ${PIPED_COUNTER}`,
        "package.json": {},
      },
    };
    for (const [name, files] of Object.entries(cases)) {
      for (const first of ["import", "require"]) {
        it(`runs ${name} once, with ${first} first`, () => {
          const main = bothWays(Object.keys(files)[0], first);
          assert.equal(run({ ...files, "a.mjs": main }), "ran true\ntrue 2 2 default default\n");
        });
      }
    }

    it("gives a required module the scope and the packages of a module", () => {
      const files = {
        "a.cjs":
          'require("./m.mts"); try { require("./late.mts"); } catch (e) { console.log(e.code); }',
        "m.mts": `import kind from "dual"; import n from "./n.mjs"; import data from "./d.json" with { type: "json" };
          console.log(kind, n, data, typeof require, this);`,
        "n.mts": "export default 1 |> % + 1;",
        "late.mts": "await 1 |> console.log;",
        "d.json": "3",
        "node_modules/dual/package.json": { exports: { import: "./i.mjs", require: "./r.cjs" } },
        "node_modules/dual/i.mjs": 'export default "import";',
        "node_modules/dual/r.cjs": 'module.exports = "require";',
      };
      assert.equal(
        run(files, "a.cjs"),
        "import 2 3 undefined undefined\nERR_REQUIRE_ASYNC_MODULE\n",
      );
    });

    it("lets required TypeScript without a type use CommonJS, and load again", () => {
      const files = {
        "a.cjs": 'require("./m"); delete require.cache[require.resolve("./m")]; require("./m");',
        "m.ts": 'import path from "node:path"; console.log(path.basename(__filename));',
      };
      assert.equal(run(files, "a.cjs"), "m.ts\nm.ts\n");
    });

    it("keeps strict mode wherever it converts import and export", () => {
      const says = `console.log(${STRICT});`;
      const files = {
        "package.json": { type: "commonjs" },
        "a.ts": `import "./b.js"; import "./c"; import "./d"; import "./e"; import "./f"; ${says}`,
        "b.js": `export default 1 |> String; ${says}`,
        "c.ts": `export class A { accessor a = 1 } ${says}`,
        "d.ts": `export = 1; ${says}`,
        "e.ts": `export type T = 1; ${says}`,
        "f.ts": says,
      };
      assert.equal(run(files, "a.ts"), "true\ntrue\ntrue\ntrue\nfalse\ntrue\n");
    });

    it("finds TypeScript by a URL with a query or an escape, and by an absolute path", () => {
      const files = {
        "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
        "a.mts": `import "./c.cjs"; import "./j.mjs";
          const url = new URL("./a b.js", import.meta.url);
          for (const name of ["./a%20b.js?t=2", "./a%20b#x", "@/a b?y", url.href, url.pathname])
            console.log((await import(name)).url.replace(/.*\\//, ""));`,
        "a b.ts": "export const url: string = import.meta.url;",
        "c.cts": 'import "./d%20e.cjs"; require(__dirname + "/f.cjs");',
        "d e.cts": 'console.log("d");',
        "f.cts": 'console.log("f");',
        "j.mjs": 'import "./k.mjs";',
        "k.mts": 'console.log("k");',
      };
      const urls = ["?t=2", "#x", "?y", "", ""].map((suffix) => `a%20b.ts${suffix}\n`);
      assert.equal(run(files, "a.mts"), `d\nf\nk\n${urls.join("")}`);
    });

    it("finds the names that CommonJS TypeScript passes on", () => {
      const files = {
        "package.json": { type: "commonjs" },
        "a.mjs": `import { b, c, d, e, f } from "./b.ts"; import { d as g } from "./g.cts";
          console.log(b, c, d, e, f, g);`,
        "b.ts": 'export * from "./c"; export * from "pkg"; export const b = 1;',
        "c.ts": 'export * from "./d.js"; export * from "./e.cjs"; export const c = 2;',
        "d.ts": 'export * from "./b"; export const d: number = 3;',
        "e.cts": "exports.e = 4 as number;",
        "g.cts": 'export = require("./d");',
        "node_modules/pkg/index.js": "exports.f = 5;",
      };
      assert.equal(run(files), "1 2 3 4 5 3\n");
    });

    it("reads a tsconfig.json in UTF-16, and TypeScript with a Latin-1 byte", () => {
      const utf16 = (data) => Buffer.from(`\uFEFF${JSON.stringify(data)}`, "utf16le");
      const files = {
        "tsconfig.json": utf16({ extends: "./base.json", compilerOptions: { jsx: "react" } }),
        "base.json": utf16({ compilerOptions: { jsxFactory: "String" } }).swap16(),
        "a.tsx": Buffer.from('// café |> f\nconsole.log(<p />, "é");', "latin1"),
      };
      assert.equal(run(files, "a.tsx"), "p \uFFFD\n");
    });

    it("hands compiled code to the hooks that came before it", () => {
      const files = {
        "other.cjs": `const Module = require("node:module");
          Module.register("./load.mjs", require("node:url").pathToFileURL(__filename));
          const next = Module._extensions[".js"];
          Module._extensions[".js"] = (module, file) => {
            const compile = module._compile;
            module._compile = (code, ...rest) => {
              module._compile = compile;
              return module._compile(code.replace('log("MARK")', 'log("required")'), ...rest);
            };
            next(module, file);
          };`,
        "load.mjs": `export async function load(url, context, next) {
            const loaded = await next(url, context);
            if (!url.endsWith("a.mjs")) return loaded;
            return { ...loaded, source: String(loaded.source).replace('log("MARK")', 'log("imported")') };
          }`,
        "a.mjs": 'import "./b.cjs"; "MARK" |> console.log;',
        "b.cjs": 'require("./c.cjs"); "MARK" |> console.log;',
        "c.cjs": '"MARK" |> console.log;',
      };
      const output = run(files, "a.mjs", ["--import", "./other.cjs"]);
      assert.equal(output, "required\nrequired\nimported\n");
    });
  });
};
