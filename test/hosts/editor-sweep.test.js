// Every refactoring, quick fix and format option, on programs that run. An edit may change what a
// program gives only if the same edit does so to its plain form.
const assert = require("node:assert/strict");
const path = require("node:path");
const {
  formatOptions,
  outcomeOf,
  plainFormsOf,
  programs,
  selectionsIn,
} = require("../support/edit-sweep");
const { LanguageClient } = require("../support/language-client");
const versions = require("../support/native-typescript");
const { Project, packagesIn } = require("../support/project");
const { commentsIn } = require("../support/run");
const { Editor } = require("../support/tsserver");

const { typescript } = packagesIn(".", "typescript");
const PROGRAMS = programs(10);
const FORMATS = formatOptions(typescript);
const compilerOptions = {
  strict: true,
  allowJs: true,
  checkJs: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  jsx: "preserve",
  types: [],
  lib: ["es2022"],
  target: "es2022",
  module: "preserve",
  moduleDetection: "force",
  plugins: [{ name: "pipewright" }],
};

/** A folder for each set of options, and a file in it for each dialect. */
const folderOf = ({ options }) =>
  `with${Object.entries(options).flat().map(encodeURIComponent).join("-")}`.replaceAll("%", "_");
const nameOf = (program) =>
  `${folderOf(program)}/${program.filename.replace("input", `in-${path.extname(program.filename).slice(1)}`)}`;

function newProject(packages) {
  const files = PROGRAMS.flatMap((program) => [
    [nameOf(program), ""],
    [`${folderOf(program)}/package.json`, { pipewright: program.options }],
  ]);
  return new Project(
    { ...Object.fromEntries(files), "tsconfig.json": { compilerOptions } },
    packages,
  );
}

function outcomeAfter(program, files) {
  const own = Object.entries(files).map(([name, text]) => [path.basename(name), text]);
  const filename = path.basename(nameOf(program));
  return outcomeOf({ ...program, filename }, Object.fromEntries(own));
}

/** `editsOf` gives all edits of a text, each with its `kind` and the `files` that it leaves. */
async function compareWithPlain(program, editsOf) {
  const expected = outcomeAfter(program, {});
  if (program.runs) assert.equal(expected, JSON.stringify(program.value));
  const distinct = (edits) => [...new Map(edits.map((it) => [JSON.stringify(it), it])).values()];
  const edits = distinct(await editsOf(program.source));
  const generatedIn = (text) => text.match(/_+pipe(?:\d+|wright)|helpers\.d\.ts/g) ?? [];
  for (const text of edits.flatMap(({ files }) => Object.values(files))) {
    assert.ok(
      generatedIn(text).every((word) => program.source.includes(word)),
      text,
    );
  }

  let changing = edits
    .map((edit) => ({ ...edit, outcome: outcomeAfter(program, edit.files) }))
    .filter(({ outcome }) => outcome !== expected);
  for (const source of plainFormsOf(program)) {
    const kinds = new Set(changing.map(({ kind }) => kind));
    if (kinds.size === 0) break;
    for (const { kind, files } of distinct(await editsOf(source, kinds))) {
      const outcome = kinds.has(kind) && outcomeAfter({ ...program, source }, files);
      changing = changing.filter((edit) => edit.kind !== kind || edit.outcome !== outcome);
    }
  }
  assert.deepEqual(changing, []);
  return edits.length;
}

function assertSameProgram(program, formatted) {
  assert.equal(
    outcomeAfter({ ...program, source: formatted }, {}),
    outcomeAfter(program, {}),
    formatted,
  );
  assert.equal(commentsIn(formatted).length, commentsIn(program.source).length, formatted);
}

describe("every edit of tsserver", () => {
  let editor;
  let count = 0;
  before(async () => {
    editor = new Editor(newProject(), typescript);
    const preferences = { allowTextChangesInNewFiles: true };
    await editor.send("configure", { preferences });
  });
  after(() => editor.server.stop());

  async function editsOf(program, text, kinds) {
    const name = nameOf(program);
    await editor.show(name, text);
    const edits = [];
    for (const { fixName, fixId, files } of await editor.fixes(name)) {
      edits.push({ kind: fixName, files });
      if (!fixId) continue;
      const scope = { type: "file", args: { file: editor.project.path(name) } };
      const { changes } = await editor.send("getCombinedCodeFix", { scope, fixId });
      edits.push({ kind: fixName, files: editor.editedFiles(changes) });
    }
    for (const [start, end] of selectionsIn(text, program)) {
      for (const offer of await editor.refactorings(editor.selection(name, start, end))) {
        const kind = offer.kind ?? offer.refactor;
        if (offer.refactor === "Move to file" || (kinds && !kinds.has(kind))) continue;
        // On plain code, TypeScript fails at some of what it offers.
        const { files, notApplicableReason } = await offer
          .apply()
          .catch((error) => (kinds ? { files: {} } : Promise.reject(error)));
        assert.ok(
          kinds || Object.keys(files).length > 0,
          `${offer.description} at ${start} does nothing: ${notApplicableReason}`,
        );
        edits.push({ kind, files });
      }
    }
    return edits;
  }

  for (const program of PROGRAMS) {
    it(`keeps the meaning of ${program.name}`, async () => {
      count += await compareWithPlain(program, (...args) => editsOf(program, ...args));
      await editor.show(nameOf(program), program.source);
      const results = new Set();
      for (const options of FORMATS) results.add(await editor.formatted(nameOf(program), options));
      for (const formatted of results) assertSameProgram(program, formatted);
    });
  }

  it("was many edits", () => assert.ok(count > 10 * PROGRAMS.length, String(count)));
});

describe("every edit of pipewright lsp", () => {
  let editor;
  before(async () => {
    editor = await new LanguageClient(
      newProject({ typescript: Object.values(versions).at(-1) }),
    ).start();
  });
  after(() => editor.stop());

  async function editsOf(program, text) {
    const name = nameOf(program);
    await editor.show(name, text);
    const diagnostics = await editor.diagnostics(name);
    const range = editor.wholeOf(name);
    const asked = [
      ...diagnostics.map((one) => ({ range: one.range, context: { diagnostics: [one] } })),
      { range, context: { diagnostics, only: ["source"] } },
    ];
    const edits = [];
    for (const params of asked) {
      for (const { kind, edit } of await editor.ask("codeAction", name, undefined, params)) {
        edits.push({ kind, files: editor.edited(edit ?? {}) });
      }
    }
    return edits;
  }

  for (const program of PROGRAMS) {
    it(`keeps the meaning of ${program.name}`, async () => {
      await compareWithPlain(program, (text) => editsOf(program, text));
      const name = nameOf(program);
      await editor.show(name, program.source);
      const results = new Set();
      for (const format of FORMATS) {
        const settings = { "js/ts": (editor.settings = { ...editor.settings, format }) };
        await editor.connection.sendNotification("workspace/didChangeConfiguration", { settings });
        const options = { tabSize: format.indentSize, insertSpaces: format.convertTabsToSpaces };
        const edits = await editor.ask("formatting", name, undefined, { options });
        results.add(editor.edited({ changes: { [editor.uri(name)]: edits ?? [] } })[name]);
      }
      assert.ok(program.name !== "everyday" || results.size > 5);
      for (const formatted of results) assertSameProgram(program, formatted);
    });
  }
});
