const assert = require("node:assert/strict");
const { Project, CLI } = require("./project");

const tsconfig = (compilerOptions) => ({ "tsconfig.json": { compilerOptions } });
const METADATA = { experimentalDecorators: true, emitDecoratorMetadata: true };
const REFLECT = `Reflect.metadata = (key, types) => () => {
  if (key === "design:paramtypes") console.log(types.map((type) => type.name).join());
};`;

/** Tests what the Node hook makes of TypeScript and its tsconfig.json, with one Node binary. */
module.exports = function testTypeScript(title, command) {
  const run = (files, entry = "a.ts") =>
    new Project(files).run(["--import", "pipewright/register", entry], { command });

  describe(`TypeScript under pipewright/register on ${title}`, () => {
    it("converts every form of import and export in CommonJS", () => {
      const files = {
        "package.json": { type: "commonjs" },
        ...tsconfig({ strict: true }),
        "a.ts": `#!/usr/bin/env node
          console.log(early);
          import early, { count, add, self, "b c" as spaced, inner, plain } from "./b";
          import * as all from "./b";
          import legacy, { extra } from "./legacy.cjs";
          import three from "./three.json";
          import assigned = require("./assigned");
          const module = { count }, exports = "mine";
          add();
          console.log(module.count, count, self(), spaced, inner.plain, plain, exports);
          console.log(Object.keys(all).sort().join(), legacy(), extra, three, assigned);
          console.log(import.meta.filename === __filename);
          import("./later.mjs").then((later) => later.default |> console.log);`,
        "b.ts": `export default "hoisted";
          export let count = 0;
          export const add = () => ([count] = [count + 1]);
          export function self() { return this; }
          export { plain as "b c" } from "./c";
          export * as inner from "./c";
          export * from "./c";`,
        "c.ts": 'export const plain = "c", count = "hidden"; export default "not passed on";',
        "assigned.ts": 'import type { T } from "./none"; export = "assigned" as T;',
        "legacy.cjs": 'module.exports = () => "called"; module.exports.extra = "extra";',
        "three.json": "3",
        "later.mjs": 'export default "later";',
      };
      assert.deepEqual(run(files).output.split("\n"), [
        "hoisted",
        "0 1 undefined c c c mine",
        "add,b c,count,default,inner,plain,self called extra 3 assigned",
        "true",
        "later",
        "",
      ]);
    });

    it("gives a module the names of a converted file, which runs once", () => {
      const files = {
        "a.mjs": 'import { b, c } from "./b.cts"; import d from "./d.cjs"; console.log(b, c, d);',
        "b.cts": 'export * from "./c.cjs"; console.log(typeof require.cache); export const b = 1;',
        "c.cjs": "exports.c = 2;",
        "d.cjs": 'module.exports = require("./b.cts").b;',
      };
      assert.equal(run(files, "a.mjs").output, "object\n1 2 1\n");
    });

    it("runs a converted file as the main module, with a stack trace at the original places", () => {
      const source = `import { ok } from "node:assert";
interface Dropped {}
ok(require.main === module);
function fail(): never { throw new Error("no"); }
1
  |> fail;`;
      assert.match(run({ "a.cts": source }, "a.cts").stderr, /a\.cts:4:32\)\n.*a\.cts:6:6\)/);
    });

    it("lowers `using`, enums, namespaces and fields, and leaves CommonJS as CommonJS", () => {
      const files = {
        ...tsconfig({ target: "es2020", strict: true }),
        "a.ts": `import type { T } from "./none";
          const enum E { A = 2, B = A * 2 }
          namespace N { export const n = E.B |> % + 1; }
          class Base { kept = "kept"; set set(value) { console.log(value); } }
          class Derived extends Base { kept: string; set = "assigned"; }
          {
            using _ = { [Symbol.dispose]: () => console.log("disposed") };
            console.log(N.n, new Derived().kept, typeof require, (function () { return this; })());
          }`,
      };
      assert.equal(run(files).output, "assigned\n5 kept function undefined\ndisposed\n");
    });

    it("lowers standard decorators, and the namespaces that share or change their exports", () => {
      const files = {
        "a.ts": `import { twice } from "./twice.cts";
          import { Counter } from "./counter.ts";
          import { Parts } from "./parts.ts";
          class A { @twice accessor n = 2 |> % + 1; }
          Counter.add();
          console.log(new A().n, twice.B.m, Counter.count, Parts.b);`,
        "twice.cts": `export const twice = () => ({ init: (value: number) => value * 2 });
          twice.B = class { @twice static accessor m = 2; };`,
        "counter.ts":
          "export namespace Counter { export let count = 0; export const add = () => count++; }",
        "parts.ts": `const a = "outer";
          export namespace Parts { export const a = "inner"; }
          export namespace Parts { export const b = a; }`,
      };
      assert.equal(run(files).output, "6 4 1 inner\n");
    });

    for (const type of [undefined, "module"]) {
      it(`emits decorator metadata with "type": ${type}, where a type may be an interface`, () => {
        const files = {
          "package.json": { type },
          ...tsconfig({ ...METADATA, module: "nodenext" }),
          "a.ts": `import Shape, { Service, Options as Renamed, Color, Level, mark } from "./b.js";
            @mark class A { constructor(a: Service, b: Renamed, c: Shape, d: string, e: Color, f: Level) {} }
            typeof __dirname |> console.log;`,
          "b.ts": `${REFLECT}
            export class Service {}
            export interface Options {}
            export enum Color { Red = "red" }
            export enum Level { Low = -1, High }
            export default interface Shape {}
            export const mark = () => {};`,
        };
        const dirname = type ? "undefined" : "string";
        assert.equal(run(files).output, `Service,Object,Object,String,String,Number\n${dirname}\n`);
      });
    }

    it("warns of a file that gets no metadata", () => {
      const source =
        "namespace N { export let n = 1; } @(() => {}) class A { constructor(n: A) {} }";
      const { status, stderr } = run({ ...tsconfig(METADATA), "a.ts": source });
      assert.equal(status, 0);
      assert.match(stderr, /a\.ts: Its decorators get no metadata/);
    });

    for (const type of ["module", "commonjs"]) {
      it(`follows references, paths and subpath imports with "type": ${type}`, () => {
        const files = {
          "package.json": { type, imports: { "#a/*": "./src/*", "#built/*.js": "./out/*.js" } },
          "tsconfig.json": {
            files: [],
            references: [{ path: "./tsconfig.node.json" }, { path: "./config" }],
          },
          "tsconfig.node.json": { include: ["*.ts"], compilerOptions: { jsxFactory: "wrong" } },
          "config/tsconfig.json": {
            include: ["../src"],
            compilerOptions: {
              jsx: "react",
              jsxFactory: "String",
              rootDir: "../src",
              outDir: "../out",
              paths: { "@/*": ["../none/*", "../src/*"], typed: ["../src/typed.d.ts"] },
            },
          },
          "src/a.tsx": `import { dep as one } from "@/dep";
            import { dep as two } from "@/dep.js";
            import { dep as three } from "#a/dep.js";
            import { dep as four } from "#built/dep.js";
            import { index } from "@/folder";
            import typed from "typed";
            console.log(new Set([one, two, three, four]).size, index, typed, <p />);
            import("#a/none.js").catch((error) => console.log(error.code));`,
          "src/dep.ts": "export const dep: object = {};",
          "src/folder/index.ts": 'export const index = "index";',
          "src/typed.d.ts": "export default 0;",
          "node_modules/typed/index.js": 'module.exports = "package";',
        };
        assert.equal(run(files, "src/a.tsx").output, "1 index package p\nERR_MODULE_NOT_FOUND\n");
      });
    }

    it("names a tsconfig.json that it cannot read", () => {
      const { status, stderr } = run({ "tsconfig.json": { extends: "./none" }, "a.ts": "" });
      assert.equal(status, 1);
      assert.match(stderr, /^\S+tsconfig\.json: File '\.\/none' not found\.\n$/);
    });

    it("reports a syntax error of plain TypeScript at its place", () => {
      const { status, stderr } = run({ "a.ts": 'let a: string;\nlet b = "é" +;' });
      assert.equal(status, 1);
      assert.match(stderr, /^\S+a\.ts:2:14: Unexpected ";"/);
    });

    it("runs again under `run --watch` when an import changes, and outlives a fault", async () => {
      const project = new Project({
        "a.mts": 'import b from "./b"; b |> console.log("got", %, process.argv[2]);',
        "b.ts": "export default 1;",
      });
      const watcher = project.start([CLI, "run", "--watch", "a.mts", "word"], { command });
      try {
        await watcher.next(/got 1 word[^]*Completed/);
        project.write({ "b.ts": "export default 1 |> ;" });
        await watcher.next(/b\.ts:1:\d+[^]*Failed/);
        project.write({ "b.ts": "export default 1 |> % + 1;" });
        await watcher.next(/got 2 word/);
      } finally {
        watcher.stop();
      }
    });
  });
};
