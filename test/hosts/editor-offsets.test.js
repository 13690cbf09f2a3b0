const assert = require("node:assert/strict");
const { Project, filesIn, packagesIn } = require("../support/project");
const { Editor } = require("../support/tsserver");

const HAZARDS = `declare const map: <A, B>(f: (a: A) => B) => (list: A[]) => B[];
export function run(text: string | null, $: { each(f: () => void): void }) {
  $.each(() => {});
  const called = ((n: number) => n) |> do %(1) |> %(2);
  const named = function () { return run("", $); } |> [%, %];
  const made = class { static go() {} } |> do %.go() |> new %();
  const keyed = { [text |> String]: 1 };
  return text?.then(String)
    ?|> %.split("")
    |> do console.log(%.length, called, named, made)
    |> %.filter((part) => part |> Boolean)
    |> map((part) => part.length)
    |> ...[].concat([]);
}
`;
const GENERATED = /_pipe|helpers\.d\.ts|ᐅ|~\[\[|"(?:pipe|given|fit|skipped|awaited|through)"/;
const AT_A_CURSOR = [
  "quickinfo",
  "definitionAndBoundSpan",
  "typeDefinition",
  "signatureHelp",
  "documentHighlights",
  "prepareCallHierarchy",
];
// These search the whole project or list all that is in scope, so they are asked at the edges of
// the hazards' tokens only.
const SLOW = ["references", "rename", "implementation", "completionInfo"];

describe("the editor plugin, asked at every offset", () => {
  const fixtures = filesIn("fixtures/types");
  const files = { ...fixtures, "hazards.ts": HAZARDS };
  let editor;

  before(() => {
    const { compilerOptions } = JSON.parse(fixtures["tsconfig.json"]);
    const plugins = [{ name: "pipewright/tsserver" }];
    const tsconfig = { compilerOptions: { ...compilerOptions, plugins } };
    const libraries = packagesIn(".", "rxjs", "remeda", "effect");
    const project = new Project({ ...files, "tsconfig.json": tsconfig }, libraries);
    editor = new Editor(project, packagesIn(".", "typescript").typescript);
    const hints = { includeInlayVariableTypeHints: true, includeInlayParameterNameHints: "all" };
    return editor.send("configure", { preferences: hints });
  });
  after(() => editor.server.stop());

  async function ask(command, name, more) {
    const answer = await editor.ask(command, name, undefined, more);
    const shown = JSON.stringify(answer ?? null, (key, value) =>
      // These may say anything, as the user or a library wrote them.
      ["documentation", "tags", "lineText"].includes(key) ? undefined : value,
    );
    const found = GENERATED.exec(shown);
    // RxJS and Effect have a `pipe` of their own.
    if (found && !(found[0] === '"pipe"' && /\bpipe\b/.test(files[name]))) {
      assert.fail(
        `${command} ${JSON.stringify(more)}: ${shown.substr(Math.max(0, found.index - 200), 400)}`,
      );
    }
    return answer;
  }

  async function askAt(name, cursor, lineText) {
    const more = { ...cursor, prefix: "_", filesToSearch: [editor.project.path(name)] };
    const isInWordOrSpace = /^(\w\w| {2})/.test(` ${lineText}`.slice(cursor.offset - 1));
    const commands = [...AT_A_CURSOR, ...(name === "hazards.ts" && !isInWordOrSpace ? SLOW : [])];
    const answers = await Promise.all(commands.map((command) => ask(command, name, more)));
    const [hover] = answers;
    // TypeScript answers for `new` with the class, and for a JSDoc tag with its parameter.
    if (hover && !/\bnew\b|@param/.test(lineText)) {
      const { start, end } = hover;
      const isAround =
        (start.line < cursor.line ||
          (start.line === cursor.line && start.offset <= cursor.offset)) &&
        (end.line > cursor.line || (end.line === cursor.line && end.offset >= cursor.offset));
      assert.ok(isAround, `${hover.displayString} at ${cursor.offset} of: ${lineText}`);
    }
    for (const { file, selectionSpan } of [answers[AT_A_CURSOR.length - 1] ?? []].flat()) {
      if (file !== editor.project.path(name)) continue;
      await ask("provideCallHierarchyIncomingCalls", name, selectionSpan.start);
      await ask("provideCallHierarchyOutgoingCalls", name, selectionSpan.start);
    }
    return hover ? 1 : 0;
  }

  for (const [name, text] of Object.entries(files)) {
    if (!/\|>|\?\.then/.test(text)) continue;
    it(`shows nothing generated in ${name}`, async () => {
      await editor.show(name, text);
      for (const command of ["navtree", "navbar", "getOutliningSpans"]) await ask(command, name);
      await ask("provideInlayHints", name, { start: 0, length: text.length });
      await ask("navto", name, { searchValue: "p", currentFileOnly: true });
      let hovers = 0;
      for (const [index, lineText] of text.split("\n").entries()) {
        const cursors = Array.from({ length: lineText.length + 1 }, (_, column) =>
          askAt(name, { line: index + 1, offset: column + 1 }, lineText),
        );
        for (const count of await Promise.all(cursors)) hovers += count;
      }
      assert.ok(hovers > 0);
    });
  }

  it("completes no generated word in JavaScript, and names no helper's parameter", async () => {
    const text = "export const first = (list) => list |> make(1) ?|> %.unknown?.then(String);";
    await editor.show("checked.js", `// @ts-nocheck\n${text}`);
    const { entries } = await editor.ask("completionInfo", "checked.js", "%.‸unknown");
    const names = entries.map(({ name }) => name);
    assert.ok(names.includes("make"));
    assert.doesNotMatch(JSON.stringify(names), GENERATED);
    await editor.show("hazards.ts", HAZARDS);
    const hints = await ask("provideInlayHints", "hazards.ts", {
      start: 0,
      length: HAZARDS.length,
    });
    assert.doesNotMatch(JSON.stringify(hints), /step:/);
  });

  it("names a callback after the topic, and leaves the user's own `$`", async () => {
    await editor.show("hazards.ts", HAZARDS);
    const outline = JSON.stringify(await ask("navtree", "hazards.ts"));
    assert.match(outline, /"%\.filter\(\) callback"/);
    assert.match(outline, /"\$\.each\(\) callback"/);
    assert.match(outline, /"\[text \|> String\]"/);
    const calls = await editor.ask(
      "provideCallHierarchyOutgoingCalls",
      "hazards.ts",
      "function ‸run",
    );
    const names = calls.map(({ to }) => to.name);
    assert.ok(names.includes("split") && !names.includes("then"), String(names));
  });
});
