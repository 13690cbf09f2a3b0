const assert = require("node:assert/strict");
const { filesShownIn } = require("../support/docs");
const { Project, packagesIn } = require("../support/project");
const { Editor } = require("../support/tsserver");

const { plugins } = JSON.parse(
  filesShownIn("editor.md", "The plugin")["tsconfig.json"],
).compilerOptions;
const compilerOptions = {
  strict: true,
  noUnusedLocals: true,
  types: [],
  lib: ["es2022"],
  target: "es2022",
  module: "preserve",
};

const HELPERS = `export interface User { name: string; active: boolean }
export function take<T>(list: T[], count: number): T[] { return list.slice(0, count); }
export function shout(text: string) { return text.toUpperCase(); }
export function whisper(text: string) { return text.toLowerCase(); }
`;
const MAIN = `import { shout, take, type User } from "./helpers";

export function names(users: User[], limit?: number) {
  return users
    |> if (limit) take(%, limit)
    |> %.filter((user) => user.active)
    |> [%.length, %.map((user) => user.name)]
    |> %.join()
    |> shout;
}
export const port = names([])?.then(Number);
`;
const PLAIN = `import { names } from "./main";
export const  all: number = names([]);
`;
const FILES = { "helpers.ts": HELPERS, "main.ts": MAIN, "plain.ts": PLAIN };

const ORDERS = `import { shout, whisper } from "./helpers";
import { take } from "./helpers";

export const total = "a"
  |> shout
  |> console.log("total" whisper(%));
`;

const WHOLE = { line: 1, offset: 1, endLine: 7, endOffset: 1 };

const placesOf = (spans) =>
  spans.map(({ file = "", start }) => `${file.split("/").at(-1)}:${start.line}:${start.offset}`);

for (const folder of ["test/hosts/editor", "test/hosts", "."]) {
  const { typescript } = packagesIn(folder, "typescript");

  describe(`the editor plugin on TypeScript ${require(`${typescript}/package.json`).version}`, () => {
    const editorWith = (options) =>
      new Editor(
        new Project({
          ...FILES,
          "tsconfig.json": { compilerOptions: { ...compilerOptions, ...options } },
        }),
        typescript,
      );
    let editor;
    const ask = (command, around, more) => editor.ask(command, "main.ts", around, more);
    const hover = async (around) => (await ask("quickinfo", around))?.displayString;
    const completions = async (around, more) => (await ask("completionInfo", around, more)).entries;
    const type = (old, typed) => editor.show("main.ts", MAIN.replace(old, typed));

    before(async () => {
      editor = editorWith({ plugins });
      await editor.send("configure", {
        formatOptions: { indentSize: 2 },
        preferences: {
          includeCompletionsForModuleExports: true,
          includeInlayParameterNameHints: "all",
          includeInlayFunctionParameterTypeHints: true,
        },
      });
    });
    beforeEach(() => editor.show("main.ts", MAIN));
    after(() => editor.server.stop());

    it("shows no false error, and a true one on its step", async () => {
      assert.deepEqual(await editor.errors("main.ts"), []);
      assert.deepEqual(await ask("suggestionDiagnosticsSync"), []);
      await type("%.join()", "%.length");
      assert.deepEqual(await editor.errors("main.ts"), ["9:8 2345"]);
    });

    it("shows the type of a name, and of the topic at each step", async () => {
      assert.equal(await hover("‸shout;"), "(alias) shout(text: string): string\nimport shout");
      assert.equal(await hover("‸%.filter"), "(topic) %: User[]");
      assert.equal(await hover("‸%.map"), "(topic) %: User[]");
      assert.equal(await hover("‸%.join"), "(topic) %: (number | string[])[]");
      assert.equal(await hover("const ‸port"), "const port: number");
      assert.equal(await hover("‸|> shout"), undefined);
      const { start, end } = await ask("quickinfo", "user.‸active");
      assert.deepEqual(
        [start, end],
        [
          { line: 6, offset: 32 },
          { line: 6, offset: 38 },
        ],
      );
    });

    for (const [where, old, typed] of [
      ["before another step", "|> %.join()", "|> %."],
      ["at the end of a pipeline", "|> %.join()\n    |> shout;", "|> %."],
      ["before a statement", "|> %.join()\n    |> shout;", "|> %.\n  const other = 1;"],
      ["in an open call", "|> %.join()", "|> String(%."],
      ["in an open test", "|> %.join()", "|> if (%."],
      ["in a call in an open test", "|> %.join()\n    |> shout;", "?|> if (String(%."],
    ]) {
      it(`completes a member of the topic ${where}`, async () => {
        await type(old, typed);
        const [line] = typed.split("\n");
        const cursor = { line: 8, offset: 5 + line.length, triggerCharacter: "." };
        const names = (await completions(undefined, cursor)).map(({ name }) => name);
        assert.ok(names.includes("flatMap") && !names.includes("shout"), String(names));
      });
    }

    it("completes a step with the user's names alone", async () => {
      for (const typed of ["|> sho", "|> "]) {
        await type("|> shout;", `${typed};`);
        const names = (await completions(`${typed}‸;`)).map(({ name }) => name);
        assert.ok(names.includes("shout") && names.includes("limit"));
        assert.deepEqual(
          names.filter((name) => name.startsWith("_pipe")),
          [],
        );
      }
    });

    for (const typed of [
      "|>",
      "|> %.",
      "|> take(%,",
      "|> if (",
      "|> if (limit)",
      "|> do",
      "|> [1]",
      "|> (u =>",
    ]) {
      it(`keeps the rest of the file working after \`${typed}\``, async () => {
        await type("|> %.join()\n    |> shout;", `|> %.join() |> shout\n    ${typed}`);
        const errors = await editor.errors("main.ts");
        assert.ok(errors.length > 0);
        assert.deepEqual(
          errors.filter((error) => !/^(9|10):/.test(error)),
          [],
        );
        assert.equal(await hover("‸%.filter"), "(topic) %: User[]");
        assert.match(await hover("= ‸names(["), /^function names/);
      });
    }

    it("helps with the signature of a call that the user wrote, and of no other", async () => {
      const help = await ask("signatureHelp", "take(%, ‸limit)");
      assert.equal(help.argumentIndex, 1);
      assert.deepEqual(
        help.items[0].parameters.map(({ name }) => name),
        ["list", "count"],
      );
      assert.equal(await ask("signatureHelp", "%.jo‸in()"), undefined);
    });

    it("completes in the test of a step that has no body yet", async () => {
      await type("|> %.join()", "|> if (%.)");
      assert.ok((await completions("if (%.‸)")).some(({ name }) => name === "flatMap"));
    });

    for (const [typed, index] of [
      ["?|> take(", 0],
      ["|> take(%, ", 1],
      ["|> if (take(", 0],
      ["|> do take(%, ", 1],
    ]) {
      it(`helps with the signature after \`${typed}\``, async () => {
        for (const replaced of ["|> %.join()", "|> %.join()\n    |> shout;"]) {
          await type(replaced, typed);
          const help = await ask("signatureHelp", `${typed}‸\n`);
          assert.deepEqual([help.items[0].parameters[0].name, help.argumentIndex], ["list", index]);
        }
      });
    }

    it("finds definitions and references", async () => {
      assert.deepEqual(placesOf(await ask("definition", "‸shout;")), ["helpers.ts:3:17"]);
      assert.deepEqual(placesOf(await ask("definition", "‸user.name")), ["main.ts:7:26"]);
      assert.deepEqual(await ask("definition", "‸%, limit"), []);
      assert.deepEqual(placesOf((await ask("references", "‸users:")).refs), [
        "main.ts:3:23",
        "main.ts:4:10",
      ]);
      await editor.show("plain.ts", PLAIN);
      assert.deepEqual(placesOf(await editor.ask("definition", "plain.ts", "= ‸names")), [
        "main.ts:3:17",
      ]);
    });

    it("renames each use once", async () => {
      const { info, locs } = await ask("rename", "return ‸users");
      assert.deepEqual(info.triggerSpan.start, { line: 4, offset: 10 });
      const edits = locs[0].locs.map((place) => ({ ...place, newText: "people" }));
      assert.equal(editor.edited("main.ts", edits), MAIN.replaceAll("users", "people"));
      assert.equal((await ask("rename", "‸%, limit")).info.canRename, false);
    });

    it("imports a step, from a completion and from a fix", async () => {
      const text = "export const quiet = String(1) |> whisper ?|> %.at(0) ?|> String;\n";
      const expected = `import { whisper } from "./helpers";\n\n${text}`;
      await editor.show("main.ts", text);
      const entry = (await completions("whisper‸")).find(({ name }) => name === "whisper");
      const [details] = await ask("completionEntryDetails", "whisper‸", { entryNames: [entry] });
      assert.equal(
        editor.edited("main.ts", details.codeActions[0].changes[0].textChanges),
        expected,
      );
      const [fix] = await ask("getCodeFixes", undefined, {
        startLine: 1,
        startOffset: 35,
        endLine: 1,
        endOffset: 42,
        errorCodes: [2304],
      });
      assert.equal(editor.edited("main.ts", fix.changes[0].textChanges), expected);
    });

    it("gives an outline, folds, hints and formatting at original positions", async () => {
      const tree = await ask("navtree");
      const item = tree.childItems.find(({ text }) => text === "names");
      assert.deepEqual(item.spans, [
        { start: { line: 3, offset: 1 }, end: { line: 10, offset: 2 } },
      ]);
      assert.doesNotMatch(JSON.stringify(tree), /_pipe/);
      const folds = await ask("getOutliningSpans");
      assert.deepEqual(
        folds
          .map(({ textSpan: { start, end } }) => [start.line, end.line])
          .filter(([a, b]) => a < b),
        [[3, 10]],
      );

      const hints = await ask("provideInlayHints", undefined, { start: 0, length: MAIN.length });
      assert.deepEqual(
        hints.filter(({ position }) => position.line === 6).map(({ position }) => position.offset),
        [17, 22, 39],
      );

      await type("export const port =", "export  const port=");
      const edits = await ask("format", undefined, { ...WHOLE, endLine: 12 });
      assert.equal(editor.edited("main.ts", edits), MAIN);
    });

    it("makes no edit from text that a typo hides", async () => {
      const file = editor.project.path("main.ts");
      const organize = async () => {
        const [changes] = await editor.send("organizeImports", {
          scope: { type: "file", args: { file } },
        });
        return editor.edited("main.ts", changes?.textChanges ?? []);
      };
      const name = { startLine: 1, startOffset: 17, endLine: 1, endOffset: 24 };
      const all = {
        scope: { type: "file", args: { file } },
        fixId: "unusedIdentifier_deleteImports",
      };
      await editor.show("main.ts", ORDERS);
      assert.deepEqual(await editor.errors("main.ts"), ["6:3 99001"]);
      assert.equal(await organize(), ORDERS);
      assert.deepEqual(await ask("getCodeFixes", undefined, { ...name, errorCodes: [6133] }), []);
      assert.deepEqual((await editor.send("getCombinedCodeFix", all)).changes, []);
      assert.deepEqual(await ask("getApplicableRefactors", "‸total"), []);
      assert.deepEqual(await ask("format", undefined, WHOLE), []);
      assert.deepEqual(await ask("formatonkey", "whisper(%));‸", { key: ";" }), []);

      await editor.show("main.ts", ORDERS.replace('"total"', '"total",'));
      assert.match(await organize(), /^import { shout, whisper } from "..helpers";\n\nexport/);
    });

    it("refuses a change elsewhere that would miss a use behind a typo", async () => {
      const action = "Convert parameters to destructured object";
      const helpers = HELPERS.replace("whisper(text: string", "whisper(text: string, n?: 1");
      const changesOf = async (around) => [
        (await editor.ask("rename", "helpers.ts", around)).info.canRename,
        (
          await editor.ask("getEditsForRefactor", "helpers.ts", around, {
            refactor: action,
            action,
          })
        ).edits.length > 0,
      ];
      await editor.show("helpers.ts", helpers);
      await editor.show("main.ts", ORDERS);
      assert.deepEqual(await changesOf("‸whisper"), [false, false]);
      assert.deepEqual(await changesOf("‸take"), [true, true]);
      await editor.show("helpers.ts", HELPERS);
    });

    it("blames half an operator, and not the line above it", async () => {
      for (const half of ["|", "?", "?|"]) {
        await type("|> shout;", `${half}\n    |> shout;`);
        assert.deepEqual(await editor.errors("main.ts"), ["9:5 99001"]);
        for (const rest of [";", "", "\n  shout('')"]) {
          await type("|> shout;", `|> shout\n    ${half}${rest}`);
          const errors = await editor.errors("main.ts");
          assert.deepEqual(
            errors.filter((e) => !e.endsWith("7027")),
            ["10:5 99001"],
            half + rest,
          );
        }
      }
      await editor.show("main.ts", "export const first = [1]\n  |\nexport const next = 1;");
      assert.deepEqual(await editor.errors("main.ts"), ["2:3 99001"]);
      await editor.show("main.ts", "export const bits = 1\n  |\n  2 |> String;");
      assert.deepEqual(await editor.errors("main.ts"), []);
      await editor.show("main.ts", "export type A =\n  | 1\n  |;");
      assert.deepEqual(await editor.errors("main.ts"), ["3:4 1110"]);
    });

    it("gives the type after each step at the end of its line", async () => {
      const expected = `declare const find: (id: number) => { name: string | null } | null;
declare const map: <A, B>(f: (a: A) => B) => (list: A[]) => B[];
export const a = async (loud: boolean) => 1
  |> find‹: { name: string | null; } | null›
  ?|> do console.log‹: { name: string | null; }›
  |> %.name‹: string | null› // may be missing
  |> if (% === null) String‹: string›
  |> 1 + %.length‹: number› /* a */ // b
  |> Array.of‹: number[]›
  |> map((n) => n |> String)‹: string[]›
  |> (loud ? Boolean : String)‹: string | boolean›
  |> await Promise.resolve([%, %])‹: (string | boolean)[]›
  |> ...[String, Number]‹: number›
  |> [1].map(() => %);‹: number[] | undefined›
export const b = String(1 |> String‹: string›
  |> %.split("")‹: string[]›
  |> %.map((text) => text
    |> Number‹: number›
    |> Boolean)‹: boolean›‹: boolean[]›
  |> %.length);‹: number›
export const c = 1 |> String |> Number;
export let d = 1;
d |>= String‹: string›
  |> %.length;‹: number›
`;
      const text = expected.replace(/‹.*?›/g, "");
      await editor.show("main.ts", text);
      const hints = await ask("provideInlayHints", undefined, { start: 0, length: text.length });
      const edits = hints
        .filter(({ position }) =>
          /^\s*(\/|$)/.test(text.split("\n")[position.line - 1].slice(position.offset - 1)),
        )
        .map(({ position, text }) => ({ start: position, end: position, newText: `‹${text}›` }));
      assert.equal(editor.edited("main.ts", edits), expected);
    });

    it("warns of a fallback that `?|>` skips, and fixes it", async () => {
      const lead = "declare const user: { nick?: string; name: string } | null\n";
      async function fixesOf(code) {
        await editor.show("main.ts", lead + code);
        const warning = (await ask("semanticDiagnosticsSync")).find(({ code }) => code === 99101);
        if (!warning) return null;
        assert.equal(warning.category, "warning");
        const { start, end } = warning;
        const fixes = await ask("getCodeFixes", undefined, {
          startLine: start.line,
          startOffset: start.offset,
          endLine: end.line,
          endOffset: end.offset,
          errorCodes: [warning.code],
        });
        return fixes.map(({ changes }) =>
          editor.edited("main.ts", changes[0].textChanges).slice(lead.length),
        );
      }
      assert.deepEqual(await fixesOf('const a = user ?|> String ?? "none"'), [
        'const a = (user ?|> String) ?? "none"',
        'const a = user ?|> (String ?? "none")',
      ]);
      assert.equal(
        (await fixesOf('user ?|> do String |> %.nick ?? %.name ?? "a" ?? "b"'))[0],
        ';(user ?|> do String |> %.nick ?? %.name) ?? "a" ?? "b"',
      );
      assert.deepEqual(await fixesOf("user ?|> %.nick ?? %.name"), ["user ?|> (%.nick ?? %.name)"]);
      assert.equal(await fixesOf('user ?|> (%.nick ?? "none")'), null);
      assert.equal(await fixesOf('user ?|> %.nick ?? "none" |> String'), null);
      assert.equal(await fixesOf('user |> %?.nick ?? "none"'), null);
      assert.ok((await editor.send("getSupportedCodeFixes")).includes("99101"));
    });

    async function converted(text, around, title) {
      await editor.show("main.ts", text);
      const offered = (await ask("getApplicableRefactors", around)).flatMap(({ name, actions }) =>
        actions.map((action) => ({ refactor: name, action: action.name, ...action })),
      );
      const chosen = offered.find(({ description }) => description === title);
      if (!chosen) return null;
      const { edits } = await ask("getEditsForRefactor", around, chosen);
      return editor.edited("main.ts", edits[0].textChanges);
    }

    it("converts calls to a pipeline", async () => {
      const calls = 'export const a = Boolean(String(parseInt("1", 2)));\n';
      assert.equal(
        await converted(calls, "‸Boolean", "Convert to pipeline"),
        'export const a = parseInt("1", 2) |> String |> Boolean;\n',
      );
      assert.equal(await converted(calls, "‸export", "Convert to pipeline"), null);
      assert.equal(
        await converted(`${calls}1 |> f(1 2);`, "‸Boolean", "Convert to pipeline"),
        null,
      );
    });

    it("converts a pipeline to calls", async () => {
      const piped = "export const a = 1 |> String |> %.trim();\n";
      assert.equal(
        await converted(piped, "‸|> String", "Convert to calls"),
        "export const a = String(1).trim();\n",
      );
      assert.equal(await converted(piped, "‸export", "Convert to calls"), null);
    });

    it("picks up a file's first pipe", async () => {
      await editor.show("main.ts", "export const names = (_: unknown) => 1;");
      assert.deepEqual(await editor.errors("main.ts"), []);
      await editor.show("main.ts", "export const names = (_: unknown) => 1 |> %.trim();");
      assert.deepEqual(await editor.errors("main.ts"), ["1:45 2339"]);
    });

    it("answers for a file without pipes as it does without the plugin", async () => {
      const answersOf = async (server) => {
        await server.show("main.ts", "export const names = (_: unknown) => String(1);");
        await server.show("plain.ts", PLAIN);
        const answers = [];
        for (const command of [
          "quickinfo",
          "references",
          "rename",
          "navtree",
          "semanticDiagnosticsSync",
          "documentHighlights",
        ]) {
          answers.push(
            await server.ask(command, "plain.ts", "= ‸names", {
              filesToSearch: [server.project.path("plain.ts")],
            }),
          );
        }
        server.server.stop();
        return JSON.parse(JSON.stringify(answers).replaceAll(server.project.folder, ""));
      };
      assert.deepEqual(await answersOf(editorWith({ plugins })), await answersOf(editorWith({})));
    });
  });
}

describe("the editor plugin on a TypeScript that is too old", () => {
  it("names the version that it needs, in piped files alone", async () => {
    const project = new Project({ ...FILES, "tsconfig.json": { compilerOptions: { plugins } } });
    const editor = new Editor(
      project,
      packagesIn("test/hosts/editor", "typescript-5.3")["typescript-5.3"],
    );
    await editor.show("main.ts", MAIN);
    await editor.show("helpers.ts", HELPERS);
    assert.deepEqual(await editor.errors("main.ts"), ["1:1 99001"]);
    const [{ text }] = await editor.ask("syntacticDiagnosticsSync", "main.ts");
    assert.match(text, /needs TypeScript 5\.4 or later, but found 5\.3\.\d/);
    assert.deepEqual(await editor.errors("helpers.ts"), []);
    editor.server.stop();
  });
});
