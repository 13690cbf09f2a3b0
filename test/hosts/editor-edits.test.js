const assert = require("node:assert/strict");
const { Project, packagesIn } = require("../support/project");
const { Editor } = require("../support/tsserver");

const compilerOptions = {
  strict: true,
  noUnusedLocals: true,
  types: [],
  lib: ["es2022"],
  target: "es2022",
  module: "preserve",
  moduleDetection: "force",
  plugins: [{ name: "pipewright" }],
};
const GLOBALS = `declare function f(x: number): number;
declare function g(x: number, y?: number): number;
declare function add(a: number): (b: number) => number;
declare function show(...values: unknown[]): void;
declare function inEuros(n: number, digits?: number): string;
`;
const FORMAT = { indentSize: 2, tabSize: 2, convertTabsToSpaces: true };

/** The title, the file with «a selection» or a ‸cursor, and the file afterwards. */
const REFACTORINGS = [
  [
    "Convert parameters to destructured object",
    `function ‸log(value: number, label = "n") {}
5 |> do log |> String;
f(1) |> if (% > 1) log(%, "a");
const value = 3;
value // note
  ?|> log;`,
    `function log({ value, label = "n" }: { value: number; label?: string; }) {}
5 |> do log({ value: % }) |> String;
f(1) |> if (% > 1) log({ value: %, label: "a" });
const value = 3;
value // note
  ?|> log({
    value: %
  });`,
  ],
  [
    "Extract to function in module scope",
    `export function a(n: number) {
  «const b = f(n)
    |> add(1) // note
    |> [%, %];
  // @ts-expect-error
  b |> f;
  const c = b.at(0)?.then(f);»
  return c;
}`,
    `export function a(n: number) {
  const c = newFunction(n);
  return c;
}

function newFunction(n: number) {
  const b = f(n)
    |> add(1) // note
    |> [%, %];
  // @ts-expect-error
  b |> f;
  const c = b.at(0)?.then(f);
  return c;
}
`,
  ],
  [
    "Extract to function in module scope",
    "export const a = «[g(1, f(2)), f(2) |> g(1, %)]»;",
    "export const a = newFunction();\n\nfunction newFunction() {\n  return [g(1, f(2)), f(2) |> g(1, %)];\n}\n",
  ],
  [
    "Extract to constant in enclosing scope",
    "«1 |> f |> add(2)» |> do show |> g;",
    "const newLocal = 1 |> f |> add(2);\nnewLocal |> do show |> g;",
  ],
  [
    "Extract to constant in enclosing scope",
    "show(«(f(1) |> do show)» |> g);",
    "const newLocal = f(1) |> do show;\nshow(newLocal |> g);",
  ],
  [
    "Extract to constant in enclosing scope",
    "show(«1 |> f» |> g(%, 3));",
    "const newLocal = 1 |> f;\nshow(newLocal |> g(%, 3));",
  ],
  [
    "Extract to constant in enclosing scope",
    "show(f(1)\n  |> do show(«1 + 2», %)\n  |> [%, %]);",
    "const newLocal = 1 + 2;\nshow(f(1)\n  |> do show(newLocal, %)\n  |> [%, %]);",
  ],
  [
    "Extract to constant in enclosing scope",
    "export const a = «f(1)» |> add(1);",
    "const newLocal = f(1);\nexport const a = newLocal |> add(1);",
  ],
  [
    "Inline variable",
    "const ‸v = 1 |> f;\nshow(v + 1, v |> g);",
    "show((1 |> f) + 1, 1 |> f |> g);",
  ],
  [
    "Inline variable",
    "const ‸v = f(1) ? 1 : 2;\nv |> do show |> g;",
    "(f(1) ? 1 : 2) |> do show |> g;",
  ],
  ["Inline variable", "const ‸v = [1]\nshow()\nv |> show", "show()\n;[1] |> show"],
  [
    "Extract to function in module scope",
    "export function a(o: { n: number }) {\n  for (;;) {\n    «o.n = f(o.n) |> do show |> g;»\n  }\n}",
    "export function a(o: { n: number }) {\n  for (;;) {\n    newFunction(o);\n  }\n}\n\nfunction newFunction(o: { n: number; }) {\n  o.n = f(o.n) |> do show |> g;\n}\n",
  ],
  [
    "Add braces to arrow function",
    "show((n: number) ‸=> n\n  |> f\n  |> [%, %]);",
    "show((n: number) => {\n  return n\n    |> f\n    |> [%, %];\n});",
  ],
  [
    "Add braces to arrow function",
    "f(1) |> [1].map((n) ‸=> n + %);",
    "f(1) |> [1].map((n) => {\n  return n + %;\n});",
  ],
  [
    "Remove braces from arrow function",
    "show((n: number) ‸=> { return { n } |> %.n |> f; });",
    "show((n: number) => ({ n } |> %.n |> f));",
  ],
  [
    "Convert to named function",
    "export const a = (n: number) ‸=> n ?|> f;",
    "export function a(n: number) {\n  return n ?|> f;\n}",
  ],
  ["Convert to template string", '1 |> f |> ‸"a" + % + "b";', "1 |> f |> `a${%}b`;"],
];

const FIXES = [
  [
    "Add async modifier to containing function",
    "export function a(n: Promise<number>) { return n |> await % |> f; }",
    "export async function a(n: Promise<number>) { return n |> await % |> f; }",
  ],
  [
    "Add async modifier to containing function",
    "export const a = () => f(1) |> await Promise.resolve([%, %]);",
    "export const a = async () => f(1) |> await Promise.resolve([%, %]);",
  ],
  [
    "Add 'await'",
    "show(async () => 1 |> Promise.resolve |> f);",
    "show(async () => 1 |> Promise.resolve |> f(await %));",
  ],
  ["Remove unused declaration for: 'a'", "const a = f(1)\n  |> [%, %];\nshow();", "show();"],
  [
    "Change spelling to 'user'",
    "export const user = 1;\nusr |> do show |> f;",
    "export const user = 1;\nuser |> do show |> f;",
  ],
  ["Write `inEuros(%, 2)`", "1 |> inEuros(2);", "1 |> inEuros(%, 2);"],
  ["Write `%.length`", '"" |> .length;', '"" |> %.length;'],
  ["Put the step in parentheses", "1 |> x => x + 1 |> f;", "1 |> (x => x + 1) |> f;"],
];

for (const folder of ["test/hosts/editor", "."]) {
  const { typescript } = packagesIn(folder, "typescript");

  describe(`edits in the editor on TypeScript ${require(`${typescript}/package.json`).version}`, () => {
    let editor;
    before(async () => {
      const project = new Project({
        "globals.d.ts": GLOBALS,
        "main.ts": "",
        "other.ts": "export const other = 1;\n",
        "tsconfig.json": { compilerOptions },
      });
      editor = new Editor(project, typescript);
      await editor.send("configure", {
        formatOptions: FORMAT,
        preferences: { provideRefactorNotApplicableReason: true, allowTextChangesInNewFiles: true },
      });
    });
    after(() => editor.server.stop());

    async function offered(title, marked, name = "main.ts") {
      await editor.show(name, marked.replace(/[«»‸]/g, ""));
      const start = marked.search(/[«‸]/);
      const end = marked.includes("»") ? marked.indexOf("»") - 1 : start;
      const all = await editor.refactorings(editor.selection(name, start, end));
      return all.find(({ description }) => description === title);
    }

    for (const [title, marked, expected] of REFACTORINGS) {
      it(`${title}: ${marked.split("\n")[0]}`, async () => {
        const { notApplicableReason, apply } = await offered(title, marked);
        assert.equal(notApplicableReason, undefined);
        assert.deepEqual((await apply()).files, { "main.ts": expected });
      });
    }

    for (const [title, source, expected] of FIXES) {
      it(`${title}: ${source.split("\n")[0]}`, async () => {
        await editor.show("main.ts", source);
        const fixes = (await editor.fixes("main.ts")).filter((fix) => fix.description === title);
        assert.deepEqual(
          fixes.map(({ files }) => files),
          [{ "main.ts": expected }],
        );
      });
    }

    it("starts a rename at the extracted name", async () => {
      const extract = await offered(
        "Extract to constant in enclosing scope",
        "f(1) |> [%, %];\nshow(«1 |> f»);",
      );
      assert.deepEqual((await extract.apply()).renameLocation, { line: 2, offset: 7 });
    });

    it("moves a pipeline to a new file, and to one that is there", async () => {
      const moved = "/** Doc. */\nexport const a = f(1)\n  ?|> do show\n  |> g;\n";
      const marked = `${moved.trim().replace("export", "«export")}»\na |> f;\n`;
      const { files } = await (await offered("Move to a new file", marked)).apply();
      assert.equal(files["a.ts"].trimStart(), moved);
      assert.match(files["main.ts"], /^import { a } from ".\/a";\s+a \|> f;\n$/);

      const move = await offered("Move to file", marked);
      assert.equal(move.notApplicableReason, undefined);
      const targetFile = editor.project.path("other.ts");
      const answer = await move.apply({ interactiveRefactorArguments: { targetFile } });
      assert.equal(
        answer.files["other.ts"].replace(/\n+/, "\n"),
        `export const other = 1;\n${moved}`,
      );
    });

    it("follows a function from a file without pipes into a step", async () => {
      await editor.show("main.ts", 'import { log } from "./other";\n5 |> do log |> f;');
      const title = "Convert parameters to destructured object";
      const convert = await offered(title, "export function ‸log(a: number, b = 1) {}", "other.ts");
      assert.match((await convert.apply()).files["main.ts"], /5 \|> do log\({ a: % }\) \|> f;/);
      await editor.show("other.ts", editor.project.read("other.ts"));
    });

    it("greys out what cannot work, with the reason", async () => {
      const title = "Extract to constant in enclosing scope";
      for (const [marked, reason] of [
        ["f(1) |> g(1, «% + 1»);", /only inside its step/],
        ["show((n: number) => f(n) |> do show(«n + 1», %) |> g);", /body in braces/],
        ["show(«1 + 2»);\n1 |> f(1 2);", /syntax error/],
      ]) {
        const { notApplicableReason, apply } = await offered(title, marked);
        assert.match(notApplicableReason, reason);
        assert.deepEqual((await apply()).edits, []);
      }
    });

    it("keeps a semicolon that the head below it needs", async () => {
      for (const head of ["[a]", "(a)", "`a`", "-a", "/a/", "<number>a"]) {
        await editor.show("main.ts", `const a = 1;\n${head} |> show;\na |> f;\n`);
        assert.equal(
          await editor.formatted("main.ts", { ...FORMAT, semicolons: "remove" }),
          `const a = 1;\n${head} |> show\na |> f\n`,
        );
      }
    });

    it("moves the steps along with their head, but not the lines of a template", async () => {
      const lines = ["f(1)", "  // note", "  |> [%].map(() => {", "    return `a\n b`;", "  });"];
      const indented = (by) => `{\n${lines.map((line) => by + line).join("\n")}\n}\n`;
      for (const indentation of ["", "      ", "\t"]) {
        await editor.show("main.ts", indented(indentation));
        assert.equal(
          await editor.formatted("main.ts", { ...FORMAT, semicolons: "ignore" }),
          indented("  "),
        );
      }
    });
  });
}
