const assert = require("node:assert/strict");
const path = require("node:path");
const fc = require("fast-check");
const { transformSync } = require("oxc-transform");
const { settingsFrom } = require("../../dist/compiler/options");
const { eject } = require("../../dist/codemods/eject/eject");
const { typeFixtures } = require("../support/check-suite");
const { effort, seed } = require("../support/effort");
const { programs, asFunction, effectsOf } = require("../support/random-programs");
const { Project, filesIn, packagesIn, root } = require("../support/project");

const compilerOptions = {
  strict: true,
  types: [],
  lib: ["es2022"],
  target: "es2022",
  module: "preserve",
  noEmit: true,
};

for (const typescript of [
  path.join(root, "node_modules/typescript"),
  path.join(__dirname, "node_modules/typescript-7"),
]) {
  const { version } = require(path.join(typescript, "package.json"));
  const tsc = (project) => project.run([path.join(typescript, "bin/tsc")]).output;
  const projectOf = (files) =>
    new Project({ "tsconfig.json": { compilerOptions }, ...files }, { typescript });

  describe(`pipewright eject on TypeScript ${version}`, () => {
    it("keeps the types of the type fixtures, under plain tsc", () => {
      const project = typeFixtures({ typescript });
      const { output } = project.cli(["eject", ".", "--write"]);
      const errors = tsc(project).match(/^\S.*?error TS\d+/gm);
      for (const [name, text] of Object.entries(filesIn("fixtures/types"))) {
        const found = errors.filter((error) => error.startsWith(`${name}(`));
        const marked = text.match(/\/\/\s*\^ TS\d+/g) ?? [];
        // A fault in a value that is now written twice shows twice.
        const isRight = /errors/.test(name)
          ? found.length >= marked.length
          : found.length === marked.length;
        assert.ok(isRight, `${name}: ${found.join("\n")}\n${output}`);
      }
    });

    it("ejects a file beside a tsconfig.json that has no inputs", () => {
      const project = projectOf({ "a.js": "1 |> String;" });
      assert.equal(project.cli(["eject", "a.js", "--write"]).status, 0);
      assert.equal(project.read("a.js"), "String(1);");
    });

    it("gives a curried step and a held value the types that they need", () => {
      const project = projectOf({
        "steps.ts": `
export declare function map<A, B>(f: (a: A) => B): (xs: A[]) => B[];
export declare function isText(min: number): (v: unknown) => v is string;`,
        "a.ts": `import { isText, map } from "./steps";
export const ids: number[] = [{ id: 1 }] |> map((u) => u.id);
declare const store: { put(mode: { kind: "a" | "b" }): void };
declare function wrap<T>(kind: T): { kind: T };

export const run = () => "a" |> wrap |> store.put;

export const save = () => ({ kind: "a" as const } |> structure |> store.put);

export const narrows = (v: string | number) => (v |> isText(1)) && v.length;
declare function structure(mode: { kind: "a" }): { kind: "a" };
`,
      });
      const { status, output } = project.cli(["eject", "a.ts", "--write"]);
      assert.equal(status, 0, output);
      assert.equal(tsc(project), "");
      assert.equal(project.read("a.ts").match(/satisfies/g).length, 1);
    });

    it("leaves `?.then` on a promise, and rewrites it on anything else", () => {
      const head = "export const f = (p?: Promise<number>, s?: string, o?: object) => [\n";
      const project = projectOf({
        "a.ts": `${head}  p?.then(String),\n  s?.then(Number),\n  o?.then(String),\n];\n`,
      });
      const { stdout } = project.cli(["eject", ".", "--write"]);
      assert.deepEqual(project.read("a.ts").split("\n").slice(1, 4), [
        "  p?.then(String),",
        "  s == null ? undefined : Number(s),",
        "  o == null ? undefined : withThen(o).then(String),",
      ]);
      assert.match(stdout, /No type shows .*\n {2}a\.ts\n/);
      assert.equal(tsc(project), "");
      assert.match(project.cli(["eject", "."]).stdout, /^Would eject 0 places/);
    });

    it("writes what a person would, where the types show plain properties", () => {
      const project = projectOf({
        "lib.ts": `export declare function money(amount: number): string;
export declare function log(...data: unknown[]): void;
export declare function audit(order: object): void;
export declare function find(key: string): string | undefined;
export declare class Quote { get price(): number | undefined; }`,
        "a.ts": `import { audit, find, log, money, type Quote } from "./lib";
export const row = (p: { item: { price?: number } }) => ({ id: find("a"), price: p.item.price ?|> money });
export const cell = (p: { item?: { price?: number } }) => [find("a"), p.item?.price ?|> money, p.item?.price?.then(money)];
export const entry = (rows: Record<string, number[] | undefined>) => [find("a"), rows.a?.[0] ?|> money];
export const loose = (row: any) => row.cost ?|> money;
export const copies = (make: () => Quote) => make() |> [%, %];
export const quoted = (q: Quote) => q.price ?|> money;
export class Counter {
  state = { count: 0 };
  add() { this.state.count |>= % + 1; }
  swap() { this.state.count |>= do log |> % + 1; }
}
export const n = [] |> do log |> %.length;
export const id = () => ({ id: find("a") } |> do audit |> %.id);
// @ts-expect-error The result of find may be undefined.
export const shown = (s?: string) => s?.then(find).then(String);
export const sure = (s?: string) => s?.then(Number).then(money);
`,
      });
      const { status, output } = project.cli(["eject", "a.ts", "--write"]);
      assert.equal(status, 0, output);
      assert.equal(tsc(project), "");
      for (const expected of [
        "price: p.item.price == null ? undefined : money(p.item.price) }",
        ", p.item?.price == null ? undefined : money(p.item.price)".repeat(2),
        "rows.a?.[0] == null ? undefined : money(rows.a[0])",
        "const amount = row.cost;",
        "const quote = make();",
        "const amount = q.price;",
        "this.state.count = this.state.count + 1;",
        "state.count = count + 1;",
        "const items: never[] = [];",
        "audit(order);",
        "s == null ? undefined : withThen(find(s)).then(String);",
        "s == null ? undefined : money(Number(s));",
      ]) {
        assert.ok(
          project.read("a.ts").includes(expected),
          `${expected} in ${project.read("a.ts")}`,
        );
      }
    });

    it("names an error that it could not avoid, and no older one", () => {
      const project = projectOf({
        "a.ts": `export const old: string = 1 |> Math.abs;

declare const store: { put(mode: { kind: "a" }): void; put(id: number): void };
declare function wrap<T>(kind: T): { kind: T };
export const run = () => "a" |> wrap |> store.put;
`,
      });
      const { status, stdout } = project.cli(["eject", "."]);
      assert.match(stdout, /new type errors.*\n {2}a\.ts:7:\d+: TS2769.*\n$/);
      assert.equal(status, 1);
    });
  });
}

describe("eject in a TypeScript file, where curried steps go through a pipe", () => {
  it("keeps the order of effects of random programs", async () => {
    // Both sides are printed anew, as a program may turn a function into text.
    const withoutTypes = (code) =>
      `${transformSync("random.ts", `function run() { ${code}\n}`).code}\nreturn run();`;
    const property = fc.asyncProperty(programs, async ({ piped, naive }) => {
      const { text } = eject(asFunction(piped), "random.ts", settingsFrom({}, {}));
      const expected = await effectsOf(withoutTypes(asFunction(naive)));
      assert.deepEqual(await effectsOf(withoutTypes(text)), expected);
    });
    await fc.assert(property, { seed, numRuns: 1000 * effort, includeErrorInReport: true });
  }).timeout(0);
});

describe("pipewright eject with Prettier", () => {
  const long = `export const a = readTheConfiguration("the name of the file") |> parseTheConfiguration |> validate;\n`;
  const formatted = `export const a = validate(\n  parseTheConfiguration(readTheConfiguration('the name of the file')),\n)\n`;
  const ejected = (files) => {
    const project = new Project(files, packagesIn(".", "prettier"));
    const { status, output } = project.cli(["eject", "a.js", "--write"]);
    assert.equal(status, 0, output);
    return project.read("a.js");
  };
  const config = {
    ".prettierrc": { singleQuote: true, semi: false, plugins: ["pipewright/prettier"] },
  };

  it("formats what it rewrote, and not the lines beside it", () => {
    const [above, below] = ['const   ugly="a";\n', "const b   = [1,2];\n"];
    assert.equal(ejected({ ...config, "a.js": above + long + below }), above + formatted + below);
  });

  it("keeps the line ends and tabs of every other statement", () => {
    const around = (code) =>
      `const a =\t"a";\r\nfunction f() {\n\tif (a)  g();\r\n\t${code} [b]  = a;\n}\n`;
    assert.equal(ejected({ ...config, "a.js": around('"x" |> f |> g;') }), around("g(f('x'));"));
  });

  it("keeps a formatted file formatted", () => {
    const piped = "const f = (x) =>\n  x\n  |> first\n  |> [%, %]\n";
    assert.equal(
      ejected({ ...config, "a.js": piped }),
      "const f = (x) => {\n  const value = first(x)\n  return [value, value]\n}\n",
    );
  });

  it("does not format an ignored file, nor where the project does not use it", () => {
    for (const files of [{ ...config, ".prettierignore": "a.js" }, {}]) {
      assert.match(ejected({ ...files, "a.js": long }), /^export .*"the name of the file".*;\n$/);
    }
  });
});
