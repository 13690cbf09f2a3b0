const assert = require("node:assert/strict");
const { CompletionItemKind, DiagnosticSeverity } = require("vscode-languageserver");
const { assertErrorsOfTypeFixtures } = require("../support/check-suite");
const { effort } = require("../support/effort");
const { validFixtures } = require("../support/fixtures");
const { at, LanguageClient } = require("../support/language-client");
const versions = require("../support/native-typescript");
const { Project, filesIn, packagesIn } = require("../support/project");

const GENERATED = /_pipe|helpers\.d\.ts|ᐅ|~\[\[|"(?:pipe|given|fit|skipped|awaited|through)"/g;
const AT_A_CURSOR = [
  "hover",
  "definition",
  "signatureHelp",
  "documentHighlight",
  "prepareCallHierarchy",
];
const ABOUT_A_FILE = ["diagnostic", "documentSymbol", "inlayHint", "codeLens", "codeAction"];

/** The libraries have a `pipe` too, which a completion offers as an import or a method. */
const isOfLibrary = (item) =>
  item?.data?.autoImport || (item?.label === "pipe" && item.kind === CompletionItemKind.Method);

const on = { enabled: true };
const settings = {
  inlayHints: {
    parameterNames: { enabled: "all" },
    parameterTypes: on,
    variableTypes: on,
    functionLikeReturnTypes: on,
  },
  referencesCodeLens: { enabled: true, showOnAllFunctions: true },
};

const files = filesIn("fixtures/types");
// The golden fixtures have twice as many offsets again.
for (const { name, filename, source, options } of effort > 1 ? validFixtures : []) {
  files[`${name}/${filename}`] = source;
  files[`${name}/package.json`] = { pipewright: options };
}
const names = Object.keys(files).filter(
  (name) => !name.endsWith(".json") && /\|>|\?\.then/.test(files[name]),
);

for (const [version, typescript] of Object.entries(versions)) {
  describe(`at every offset, pipewright lsp on TypeScript ${version}`, () => {
    let editor;
    before(async () => {
      const project = new Project(files, {
        typescript,
        ...packagesIn(".", "rxjs", "remeda", "effect"),
      });
      editor = await new LanguageClient(project).start({ settings });
    });
    after(() => editor.stop());

    it("shows the errors that `pipewright check` does", async () => {
      let output = "";
      for (const name of names.filter((name) => !name.includes("/"))) {
        await editor.show(name);
        for (const { range, code, message, severity, source } of await editor.diagnostics(name)) {
          const isAdvice =
            severity === DiagnosticSeverity.Hint ||
            (severity === DiagnosticSeverity.Warning && source !== "ts");
          if (!isAdvice)
            output += `${name}(${at(range.start).replace(":", ",")}): error TS${code}: ${message}\n`;
        }
      }
      assertErrorsOfTypeFixtures(output);
    });

    const isNewest = version === Object.keys(versions).at(-1);
    for (const name of isNewest || effort > 1 ? names : ["steps.ts"]) {
      it(`shows nothing generated in ${name}`, async () => {
        await editor.show(name);
        const document = editor.document(name);
        const source = document.getText();
        // A fixture may have such a word of its own.
        const unescaped = source.replace(/\\u\{?(\w{2,4})\}?/g, (_, code) =>
          String.fromCharCode(parseInt(code, 16)),
        );
        const isForeign = ([word]) => !unescaped.includes(word.replaceAll('"', ""));
        async function checked(where, asked) {
          const answer = await asked;
          const text = JSON.stringify(answer, (_, value) =>
            isOfLibrary(value) ? undefined : value,
          );
          const leak = [...text.matchAll(GENERATED)].find(isForeign);
          if (leak)
            assert.fail(`${where}: ${text.slice(Math.max(0, leak.index - 100), leak.index + 100)}`);
          return answer;
        }

        const whole = {
          range: editor.wholeOf(name),
          context: { diagnostics: await editor.diagnostics(name) },
        };
        for (const method of ABOUT_A_FILE)
          await checked(method, editor.ask(method, name, undefined, whole));

        const callers = new Map();
        let hovers = 0;
        for (let offset = 0; offset <= source.length; offset++) {
          const position = document.positionAt(offset);
          const ask = (method) =>
            checked(
              `${method} at ${at(position)}`,
              editor.ask(method, name, undefined, { position }),
            );
          const [hover, , , , items] = await Promise.all(AT_A_CURSOR.map(ask));
          if (hover?.range) {
            const [start, end] = [hover.range.start, hover.range.end].map((edge) =>
              document.offsetAt(edge),
            );
            // That of a module leaves the quotes out, and that of a `new` is about the class.
            const gap = source.slice(offset, start) + source.slice(end, offset);
            assert.match(
              gap,
              /^(?:["']|n?e?w? )?$/,
              `the hover at ${at(position)} is about ${source.slice(start, end)}`,
            );
            hovers++;
          }
          for (const item of items ?? [])
            if (item.uri === editor.uri(name)) callers.set(at(item.range.start), item);
          // A list of completions is long, and the same for all of a word.
          if (source[offset] === "%" || /[%?]\.$/.test(source.slice(0, offset)))
            await ask("completion");
        }
        assert.ok(hovers > 0 || name.includes("/"));
        for (const item of callers.values())
          await checked(
            `calls of ${item.name}`,
            editor.send("callHierarchy/outgoingCalls", { item }),
          );
      });
    }
  });
}
