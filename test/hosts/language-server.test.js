const assert = require("node:assert/strict");
const { ErrorCodes, LSPErrorCodes } = require("vscode-languageserver");
const { forEditor } = require("../../dist/commands/lsp/capabilities");
const { at, LanguageClient } = require("../support/language-client");
const versions = require("../support/native-typescript");
const { Project } = require("../support/project");

const compilerOptions = {
  strict: true,
  noUnusedLocals: true,
  types: [],
  lib: ["es2022"],
  target: "es2022",
  module: "preserve",
  jsx: "preserve",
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
const FILES = {
  "helpers.ts": HELPERS,
  "main.ts": MAIN,
  "plain.ts": PLAIN,
  "tsconfig.json": { compilerOptions },
};

const settings = {
  inlayHints: { parameterNames: { enabled: "all" }, parameterTypes: { enabled: true } },
  referencesCodeLens: { enabled: true, showOnAllFunctions: true },
};

for (const [version, typescript] of Object.entries(versions)) {
  describe(`pipewright lsp on TypeScript ${version}`, () => {
    let editor;
    const ask = (method, around, more) => editor.ask(method, "main.ts", around, more);
    const hover = async (around) => (await ask("hover", around))?.contents.value;
    const completions = async (around, more) => (await ask("completion", around, more)).items;
    const type = (old, typed) =>
      editor.show(
        "main.ts",
        MAIN.replace(old, () => typed),
      );
    const placesOf = (places) =>
      places?.map(
        (place) =>
          `${editor.nameOf(place.uri ?? place.targetUri)}:${at((place.range ?? place.targetSelectionRange).start)}`,
      );
    const actions = (context, range = editor.wholeOf("main.ts")) =>
      ask("codeAction", undefined, { range, context: { diagnostics: [], ...context } });
    const fixesFor = (diagnostic) =>
      actions({ diagnostics: [diagnostic], only: ["quickfix"] }, diagnostic.range);
    const hints = async (range = editor.wholeOf("main.ts")) =>
      (await ask("inlayHint", undefined, { range })).map(
        ({ position, label }) =>
          `${at(position)} ${label.map?.(({ value }) => value).join("") ?? label}`,
      );

    before(async () => {
      editor = await new LanguageClient(new Project(FILES, { typescript })).start({ settings });
    });
    beforeEach(() => editor.show("main.ts", MAIN));
    after(async () => {
      assert.equal(await editor.stop(), 0);
      assert.deepEqual(
        editor.received.filter(
          ({ method, params }) =>
            method === "window/logMessage" && /Pipewright|panic/.test(params.message),
        ),
        [],
      );
    });

    it("shows no false error, and a true one on its step", async () => {
      assert.deepEqual(await editor.errors("main.ts"), []);
      await type("%.join()", "%.length");
      assert.deepEqual(await editor.errors("main.ts"), ["9:8 2345"]);
    });

    it("applies @ts-expect-error to the step below it", async () => {
      await type("%.join()\n", "%.length\n// @ts-expect-error\n");
      assert.deepEqual(await editor.errors("main.ts"), []);
      await type("%.join()\n", "%.join()\n// @ts-expect-error\n");
      assert.deepEqual(await editor.errors("main.ts"), ["9:1 2578"]);
    });

    it("shows the type of a name, and of the topic at each step", async () => {
      assert.match(await hover("‸shout;"), /shout\(text: string\): string/);
      assert.equal(await hover("‸%.filter"), "(topic) %: User[]");
      assert.equal(await hover("‸%.join"), "(topic) %: (number | string[])[]");
      assert.equal(await hover("const ‸port"), "const port: number");
      assert.equal(await hover("‸|> shout"), undefined);
      assert.equal(at((await ask("hover", "user.‸active")).range.start), "6:32");
    });

    it("counts positions in UTF-16, with any line ends", async () => {
      await editor.show(
        "main.ts",
        '// é😀\u2028\r\nexport const n = "😀é" |> [%]\r\n  |> %.size;\r\n',
      );
      assert.equal(await hover("‸%.size"), "(topic) %: string[]");
      assert.equal(await hover("[‸%]"), '(topic) %: "😀é"');
      assert.deepEqual(await editor.errors("main.ts"), ["3:8 2339"]);
      await editor.show("main.ts", "\uFEFFexport const n = [1] |> [%, 2] ?|> %.size;");
      assert.equal(await hover("[‸%, 2"), "(topic) %: number[]");
      assert.deepEqual(await editor.errors("main.ts"), ["1:39 2339"]);
    });

    it("shows the type after each step, beside TypeScript's own hints", async () => {
      assert.deepEqual(await hints(), [
        "5:27 count:",
        "5:33 : User[]",
        "6:17 predicate:",
        "6:22 : User",
        "6:39 : User[]",
        "7:25 callbackfn:",
        "7:30 : User",
        "7:46 : (number | string[])[]",
        "8:16 : string",
        "9:14 : string",
        "11:27 users:",
      ]);
      assert.deepEqual(
        await hints({ start: { line: 7, character: 0 }, end: { line: 8, character: 0 } }),
        ["8:16 : string"],
      );
    });

    it("completes a member of the topic", async () => {
      for (const typed of ["|> %.", "|> String(%.", "|> %.fla", "|> if (%."]) {
        await type("|> %.join()", typed);
        const items = await completions(`${typed}‸\n`);
        const labels = items.map(({ label }) => label);
        assert.ok(labels.includes("flatMap") && !labels.includes("shout"), String(labels));
      }
    });

    it("completes with an edit that replaces the dot", async () => {
      await editor.show("main.ts", 'export const n = ({ "a b": 1 }) |> Object.freeze |> %.');
      const [{ textEdit }] = await completions("%.‸");
      const edit = { range: textEdit.replace ?? textEdit.range, newText: textEdit.newText };
      assert.match(
        editor.edited({ changes: { [editor.uri("main.ts")]: [edit] } })["main.ts"],
        /\|> %\["a b"\]$/,
      );
    });

    for (const typed of ["|", "|>", "|> %.", "|> take(%,", "|> if (", "|> do", "|> (u =>"]) {
      it(`keeps the rest of the file working after \`${typed}\``, async () => {
        await type("|> %.join()\n    |> shout;", `|> %.join() |> shout\n    ${typed}`);
        const errors = await editor.errors("main.ts");
        assert.ok(errors.length > 0);
        assert.deepEqual(
          errors.filter((error) => !/^(9|10):/.test(error)),
          [],
        );
        assert.equal(await hover("‸%.filter"), "(topic) %: User[]");
      });
    }

    it("answers all that an editor asks at each keystroke of a new step", async () => {
      const typed = '\n    ?|> if (%) do take([%], 1) |> %?.at(0) ?? "a"';
      const options = { tabSize: 2, insertSpaces: true };
      const pending = [];
      for (let length = 1; length <= typed.length; length++) {
        const step = `%.join()${typed.slice(0, length)}`;
        await type("%.join()", step);
        const more = {
          range: editor.wholeOf("main.ts"),
          options,
          context: { diagnostics: [], triggerKind: 1, isRetrigger: false },
        };
        for (const method of [
          "diagnostic",
          "hover",
          "signatureHelp",
          "inlayHint",
          "semanticTokens/full",
          "documentSymbol",
          "foldingRange",
          "codeAction",
          "formatting",
        ]) {
          const answered = ask(method, `${step}‸`, more).then(
            (answer) => (/_pipe|ᐅ/.test(JSON.stringify(answer)) ? JSON.stringify(answer) : ""),
            ({ code, message }) => (code === LSPErrorCodes.ContentModified ? "" : message),
          );
          pending.push(answered.then((fault) => fault && `${method} after ${step}: ${fault}`));
        }
        // Every other keystroke comes before the answers do.
        if (length % 2 === 0) await Promise.all(pending);
      }
      assert.deepEqual((await Promise.all(pending)).filter(Boolean), []);
    });

    it("helps with the signature of a call that the user wrote, and of no other", async () => {
      const help = await ask("signatureHelp", "take(%, ‸limit)");
      assert.match(help.signatures[0].label, /^take\(list: User\[\], count: number\)/);
      assert.equal(help.signatures[0].activeParameter ?? help.activeParameter, 1);
      assert.equal(await ask("signatureHelp", "%.jo‸in()"), null);
      for (const typed of ["?|> take(", "|> take(%, "]) {
        await type("|> %.join()", typed);
        assert.match((await ask("signatureHelp", `${typed}‸\n`)).signatures[0].label, /^take/);
      }
    });

    it("finds definitions, references and highlights", async () => {
      assert.deepEqual(placesOf(await ask("definition", "‸shout;")), ["helpers.ts:3:17"]);
      assert.deepEqual(placesOf(await ask("definition", "‸user.name")), ["main.ts:7:26"]);
      assert.equal(await ask("definition", "‸%, limit"), null);
      const context = { includeDeclaration: true };
      assert.deepEqual(placesOf(await ask("references", "‸users:", { context })), [
        "main.ts:3:23",
        "main.ts:4:10",
      ]);
      const highlights = await ask("documentHighlight", "‸limit?");
      assert.deepEqual(highlights.map(({ range }) => at(range.start)).sort(), [
        "3:38",
        "5:12",
        "5:27",
      ]);
      const symbols = await editor.send("workspace/symbol", { query: "p" });
      assert.deepEqual(
        placesOf(symbols.map(({ location }) => location)).filter(
          (place) => !place.startsWith("helpers.ts"),
        ),
        ["main.ts:11:14"],
      );
    });

    it("counts each reference once in a code lens", async () => {
      await editor.show(
        "main.ts",
        "export const n = first |> if (Date.now()) % |> [%, %];\nexport function first() {}\n",
      );
      const lens = (await ask("codeLens")).find(({ range }) => range.start.line === 1);
      const { command, range } = await editor.send("codeLens/resolve", lens);
      assert.equal(at(range.start), "2:17");
      assert.equal(command.title, "1 reference");
    });

    it("lists the calls that the user wrote", async () => {
      const [item] = await ask("prepareCallHierarchy", "function ‸names");
      const outgoing = await editor.send("callHierarchy/outgoingCalls", { item });
      assert.deepEqual(outgoing.map(({ to }) => to.name).sort(), [
        "filter",
        "join",
        "map",
        "shout",
        "take",
      ]);
      assert.deepEqual(
        outgoing.find(({ to }) => to.name === "shout").fromRanges.map(({ start }) => at(start)),
        ["9:8"],
      );
      const incoming = await editor.send("callHierarchy/incomingCalls", { item });
      assert.deepEqual(
        incoming
          .map(({ from, fromRanges }) => `${editor.nameOf(from.uri)}:${at(fromRanges[0].start)}`)
          .sort(),
        ["main.ts:11:21", "plain.ts:2:29"],
      );
    });

    it("renames each use once, and neither the topic nor `then`", async () => {
      assert.equal(at((await ask("prepareRename", "return ‸users")).range.start), "4:10");
      const edit = await ask("rename", "return ‸users", { newName: "people" });
      assert.deepEqual(editor.edited(edit), { "main.ts": MAIN.replaceAll("users", "people") });
      await assert.rejects(ask("prepareRename", "‸%, limit"), /no name/);
      await assert.rejects(ask("rename", "?.‸then", { newName: "next" }), /pipe syntax/);
    });

    it("refuses a rename that a typo may hide a use from", async () => {
      await type("|> shout;", '|> String("total" shout(%));');
      await assert.rejects(ask("rename", "{ ‸shout", { newName: "yell" }), /main\.ts:9:\d+ first/);
      const edit = await ask("rename", "‸limit?", { newName: "most" });
      assert.doesNotMatch(editor.edited(edit)["main.ts"], /limit/);
    });

    it("moves the imports of a file that is renamed", async () => {
      const files = [{ oldUri: editor.uri("main.ts"), newUri: editor.uri("src/names.ts") }];
      assert.deepEqual(editor.edited(await editor.send("workspace/willRenameFiles", { files })), {
        "main.ts": MAIN.replace("./helpers", "../helpers"),
        "plain.ts": PLAIN.replace("./main", "./src/names"),
      });
    });

    it("imports a step, from a completion and from a fix", async () => {
      const text = "export const quiet = String(1) |> whisper ?|> %.at(0) ?|> String;\n";
      const expected = { "main.ts": `import { whisper } from "./helpers";\n\n${text}` };
      await editor.show("main.ts", text);
      const item = (await completions("whisper‸")).find(({ label }) => label === "whisper");
      const { additionalTextEdits } = await editor.send("completionItem/resolve", item);
      assert.deepEqual(
        editor.edited({ changes: { [editor.uri("main.ts")]: additionalTextEdits } }),
        expected,
      );
      const [diagnostic] = await editor.diagnostics("main.ts");
      const [fix] = await fixesFor(diagnostic);
      assert.deepEqual(editor.edited(fix.edit), expected);
      assert.deepEqual(fix.diagnostics, [diagnostic]);
    });

    it("organizes imports, but not while a typo hides a use", async () => {
      await type("shout, take,", "whisper, take, shout,");
      const [action] = await actions({ only: ["source.organizeImports"] });
      assert.deepEqual(editor.edited(action.edit), { "main.ts": MAIN });
      await type("|> shout;", '|> String("total" shout(%));');
      assert.deepEqual(await actions({ only: ["source"] }), []);
      assert.deepEqual(
        (await editor.errors("main.ts")).filter((error) => !error.startsWith("9:")),
        [],
      );
    });

    it("warns of a `??` that `?|>` skips, and fixes it", async () => {
      const text =
        "declare const user: string | null, nameOf: undefined | StringConstructor;\nexport const a = user ?|> nameOf ?? String;\n";
      await editor.show("main.ts", text);
      const [warning, ...others] = await editor.diagnostics("main.ts");
      assert.deepEqual([at(warning.range.start), warning.severity, others], ["2:34", 2, []]);
      const fix = (await fixesFor(warning)).find(({ isPreferred }) => isPreferred);
      assert.equal(editor.edited(fix.edit)["main.ts"], text.replace("user ?|> nameOf", "($&)"));
    });

    it("makes the change that a message spells out", async () => {
      const lead =
        "declare function inEuros(n: number, digits?: number): string;\nexport const a = ";
      for (const [wrong, right] of [
        ["1 |> inEuros(2)", "1 |> inEuros(%, 2)"],
        ['"" |> .length', '"" |> %.length'],
        ["1 |> x => x + 1 |> String", "1 |> (x => x + 1) |> String"],
      ]) {
        await editor.show("main.ts", lead + wrong);
        const diagnostic = (await editor.diagnostics("main.ts")).find(({ code }) =>
          [2349, 99001].includes(code),
        );
        const [fix] = await fixesFor(diagnostic);
        assert.equal(editor.edited(fix.edit)["main.ts"], lead + right);
      }
    });

    it("gives each edit the version of its open file", async () => {
      const versionsIn = ({ documentChanges }) =>
        Object.fromEntries(
          documentChanges.map(({ textDocument }) => [
            editor.nameOf(textDocument.uri),
            textDocument.version,
          ]),
        );
      const open = () => ({ "main.ts": editor.document("main.ts").version });
      const renamed = await editor.ask("rename", "main.ts", "user.‸active", { newName: "on" });
      assert.deepEqual(versionsIn(renamed), { ...open(), "helpers.ts": null });
      await type("shout, take,", "take, shout,");
      const [organize] = await actions({ only: ["source.organizeImports"] });
      assert.deepEqual(versionsIn(organize.edit), open());
      await editor.show("main.ts", "export const a = 1 |> String;");
      const start = editor.positionIn("main.ts", "‸String");
      const [convert] = await actions({ only: ["refactor"] }, { start, end: start });
      assert.deepEqual(versionsIn(convert.edit), open());
    });

    it("offers and answers only what it maps", async () => {
      const { capabilities } = editor.server;
      assert.doesNotMatch(JSON.stringify(capabilities), /_vs_|MultiDocument/);
      const later = forEditor({
        ...capabilities,
        colorProvider: true,
        inlayHintProvider: { resolveProvider: true },
      });
      assert.deepEqual([later.colorProvider, later.inlayHintProvider], [undefined, {}]);
      const params = {
        textDocument: { uri: editor.uri("main.ts") },
        position: editor.positionIn("main.ts", "‸shout;"),
        filesToSearch: [editor.uri("main.ts")],
      };
      await assert.rejects(editor.send("custom/textDocument/multiDocumentHighlight", params), {
        code: ErrorCodes.MethodNotFound,
      });
    });

    it("converts calls to a pipeline, and back", async () => {
      const calls = "export const a = String(Math.abs(-1));\n";
      const convert = async (title, around) => {
        const start = editor.positionIn("main.ts", around);
        const action = (await actions({ only: ["refactor"] }, { start, end: start })).find(
          (one) => one.title === title,
        );
        return editor.edited(action.edit)["main.ts"];
      };
      await editor.show("main.ts", calls);
      const piped = await convert("Convert to pipeline", "‸String");
      assert.equal(piped, "export const a = -1 |> Math.abs |> String;\n");
      await editor.show("main.ts", piped);
      assert.equal(await convert("Convert to calls", "‸String"), calls);
    });

    it("gives an outline, folds and selections at original positions", async () => {
      const names = (await ask("documentSymbol")).find(({ name }) => name === "names");
      assert.deepEqual([at(names.range.start), at(names.range.end)], ["3:1", "10:2"]);
      assert.deepEqual(
        names.children.map(({ name, range }) => `${at(range.start)} ${name}`),
        ["6:17 %.filter() callback", "7:25 %.map() callback"],
      );
      await type("user.active)", "{\nuser;\nreturn true;\n})");
      const folds = (await ask("foldingRange")).filter((fold) => fold.startLine < fold.endLine);
      const starts = folds.map((fold) =>
        at({ line: fold.startLine, character: fold.startCharacter }),
      );
      assert.deepEqual(starts, ["3:53", "6:16", "6:26"]);
      assert.equal(folds.at(-1).endLine + 1, 8);

      const positions = [editor.positionIn("main.ts", "user.n‸ame")];
      const selected = [];
      for (
        let [step] = await ask("selectionRange", undefined, { positions });
        step;
        step = step.parent
      ) {
        selected.push(editor.document("main.ts").getText(step.range));
      }
      assert.deepEqual(selected.slice(0, 4), [
        "name",
        "user.name",
        "(user) => user.name",
        "%.map((user) => user.name)",
      ]);
    });

    it("names a computed member in the outline as it is written", async () => {
      await editor.show("main.ts", "export class A {\n  [1 |> % + %]() {}\n}");
      const [{ children }] = await ask("documentSymbol");
      assert.equal(children[0].name, "[1 |> % + %]");
    });

    it("formats all but the inside of a pipeline", async () => {
      await type("export const port =", "export  const port=");
      const edits = await ask("formatting", undefined, {
        options: { tabSize: 2, insertSpaces: true },
      });
      assert.deepEqual(editor.edited({ changes: { [editor.uri("main.ts")]: edits } }), {
        "main.ts": MAIN,
      });
    });

    it("moves the steps with their head, and keeps a semicolon that a head needs", async () => {
      await editor.show("main.ts", "{\nconst a = 1;\n[a]\n  |> String;\n}\n");
      const configure = (semicolons) => {
        editor.settings = { ...editor.settings, format: { semicolons } };
        const changed = { settings: { "js/ts": editor.settings } };
        return editor.connection.sendNotification("workspace/didChangeConfiguration", changed);
      };
      await configure("remove");
      const edits = await ask("formatting", undefined, {
        options: { tabSize: 2, insertSpaces: true },
      });
      await configure("ignore");
      assert.deepEqual(editor.edited({ changes: { [editor.uri("main.ts")]: edits } }), {
        "main.ts": "{\n  const a = 1;\n  [a]\n    |> String\n}\n",
      });
    });

    it("links the tags of JSX in a step", async () => {
      await editor.show("view.tsx", "export const a = 1 |> String |> <b>{%}</b>;");
      const { ranges } = await editor.ask("linkedEditingRange", "view.tsx", "<‸b>");
      assert.deepEqual(
        ranges.map(({ start }) => at(start)),
        ["1:34", "1:41"],
      );
      await editor.close("view.tsx");
    });

    it("colours the names of the source, in its order", async () => {
      const { tokenTypes } = editor.server.capabilities.semanticTokensProvider.legend;
      const range = { start: { line: 3, character: 0 }, end: { line: 6, character: 0 } };
      const { data } = await ask("semanticTokens/range", undefined, { range });
      const tokens = [];
      for (let n = 0, line = 0, column = 0; n < data.length; n += 5) {
        line += data[n];
        column = data[n + 1] + (data[n] ? 0 : column);
        tokens.push(
          `${tokenTypes[data[n + 3]]} ${MAIN.split("\n")[line].substr(column, data[n + 2])}`,
        );
      }
      assert.deepEqual(tokens, [
        "parameter users",
        "parameter limit",
        "function take",
        "parameter limit",
        "method filter",
        "parameter user",
        "parameter user",
        "property active",
      ]);
    });

    it("picks up a file's first pipe, and lets go of its last", async () => {
      for (const [body, errors] of [
        ["1", []],
        ["1 |> %.trim()", ["1:45 2339"]],
        ["_.a", ["1:38 18046"]],
      ]) {
        await editor.show("main.ts", `export const names = (_: unknown) => ${body};`);
        assert.deepEqual(await editor.errors("main.ts"), errors);
      }
    });

    it("answers for a file without pipes as TypeScript does", async () => {
      const project = new Project(
        { ...FILES, "main.ts": "export const names = (_: unknown) => String(1);" },
        { typescript },
      );
      const answersOf = async (client) => {
        await client.start({ settings });
        await client.show("plain.ts");
        const more = {
          range: client.wholeOf("plain.ts"),
          newName: "other",
          options: { tabSize: 2, insertSpaces: true },
        };
        const answers = [];
        for (const method of [
          "diagnostic",
          "hover",
          "definition",
          "rename",
          "documentSymbol",
          "inlayHint",
          "semanticTokens/full",
          "formatting",
          "foldingRange",
        ]) {
          answers.push(await client.ask(method, "plain.ts", "= ‸names", more));
        }
        await client.stop();
        return answers;
      };
      const direct = new LanguageClient(project, [`${typescript}/bin/tsc`, "--lsp", "--stdio"]);
      assert.deepEqual(await answersOf(new LanguageClient(project)), await answersOf(direct));
    });
  });
}
