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

const placesOf = (spans) =>
  spans.map(({ file = "", start }) => `${file.split("/").at(-1)}:${start.line}:${start.offset}`);

for (const folder of ["test/hosts", "."]) {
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

    it("refuses a refactoring that would copy generated text", async () => {
      const selection = { startLine: 3, startOffset: 1, endLine: 10, endOffset: 2 };
      const move = { ...selection, refactor: "Move to a new file", action: "Move to a new file" };
      assert.deepEqual((await ask("getEditsForRefactor", undefined, move)).edits, []);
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
        [17, 22],
      );

      await type("export const port =", "export  const port=");
      const edits = await ask("format", undefined, {
        line: 1,
        offset: 1,
        endLine: 12,
        endOffset: 1,
      });
      assert.equal(editor.edited("main.ts", edits), MAIN);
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
