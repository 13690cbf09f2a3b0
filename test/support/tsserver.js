const path = require("node:path");
const { createInterface } = require("node:readline");
const { placeOf } = require("./project");

/** An editor's side of a real tsserver, over stdio. A place is given as text found in the file. */
class Editor {
  #waiting = new Map();
  #texts = new Map();
  #count = 0;
  #fixable;

  constructor(project, typescript, more = []) {
    this.project = project;
    const flags = ["--disableAutomaticTypingAcquisition", "--pluginProbeLocations", project.folder];
    this.server = project.start([`${typescript}/lib/tsserver.js`, ...flags, ...more]);
    createInterface({ input: this.server.child.stdout }).on("line", (line) => {
      const message = line.startsWith("{") ? JSON.parse(line) : {};
      this.#waiting.get(message.request_seq)?.(message);
    });
  }

  async send(command, args) {
    const seq = ++this.#count;
    this.server.child.stdin.write(
      `${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`,
    );
    const { success, message, body } = await new Promise((resolve) =>
      this.#waiting.set(seq, resolve),
    );
    if (!success && message !== "No content available.") throw new Error(message);
    return body;
  }

  /** Opens the file with this text, or types it over what is there. */
  async show(name, text) {
    const file = this.project.path(name);
    const lines = this.#texts.get(file)?.split("\n");
    this.#texts.set(file, text);
    if (!lines) return this.send("updateOpen", { openFiles: [{ file, fileContent: text }] });
    const end = { line: lines.length, offset: lines.at(-1).length + 1 };
    const textChanges = [{ start: { line: 1, offset: 1 }, end, newText: text }];
    return this.send("updateOpen", { changedFiles: [{ fileName: file, textChanges }] });
  }

  /** The cursor is where `‸` stands in `around`. */
  ask(command, name, around, more) {
    const file = this.project.path(name);
    if (!around) return this.send(command, { file, ...more });
    const { line, column } = placeOf(this.#texts.get(file), around.replace("‸", ""));
    return this.send(command, { file, line, offset: column + around.indexOf("‸"), ...more });
  }

  async errors(name) {
    const found = [
      ...(await this.ask("syntacticDiagnosticsSync", name)),
      ...(await this.ask("semanticDiagnosticsSync", name)),
    ];
    return found.map(({ start, code }) => `${start.line}:${start.offset} ${code}`);
  }

  /** The arguments for a range of offsets. */
  selection(name, start, end) {
    const file = this.project.path(name);
    const [first, last] = [start, end].map((at) => this.#texts.get(file).slice(0, at).split("\n"));
    return {
      file,
      startLine: first.length,
      startOffset: first.at(-1).length + 1,
      endLine: last.length,
      endOffset: last.at(-1).length + 1,
    };
  }

  /** What is offered for a selection. `apply` gives the answer, and `files` with their new text. */
  async refactorings(selection) {
    const asked = { ...selection, triggerReason: "invoked", includeInteractiveActions: true };
    return (await this.send("getApplicableRefactors", asked)).flatMap(({ name, actions }) =>
      actions.map((action) => ({
        ...action,
        refactor: name,
        apply: async (more) => {
          const chosen = { ...selection, refactor: name, action: action.name, ...more };
          const answer = await this.send("getEditsForRefactor", chosen);
          return { ...answer, files: this.editedFiles(answer.edits) };
        },
      })),
    );
  }

  /** The quick fixes for all of a file's diagnostics, each with `files` as it would leave them. */
  async fixes(name) {
    const fixes = [];
    for (const kind of ["syntactic", "semantic", "suggestion"]) {
      for (const { start, end, code } of await this.ask(`${kind}DiagnosticsSync`, name)) {
        if (!(this.#fixable ??= await this.send("getSupportedCodeFixes")).includes(`${code}`))
          continue;
        const found = await this.ask("getCodeFixes", name, undefined, {
          startLine: start.line,
          startOffset: start.offset,
          endLine: end.line,
          endOffset: end.offset,
          errorCodes: [code],
        });
        fixes.push(...found.map((fix) => ({ ...fix, files: this.editedFiles(fix.changes) })));
      }
    }
    return fixes;
  }

  async formatted(name, formatOptions) {
    const { startLine, startOffset, ...rest } = this.selection(name, 0, Infinity);
    const whole = { ...rest, line: startLine, offset: startOffset };
    await this.send("configure", { file: whole.file, formatOptions });
    return this.edited(name, await this.send("format", whole));
  }

  editedFiles(changes) {
    return Object.fromEntries(
      changes.map(({ fileName, textChanges }) => {
        const name = path.relative(this.project.folder, fileName);
        const isNew = textChanges[0]?.start.line === 0;
        return [name, isNew ? textChanges[0].newText : this.edited(name, textChanges)];
      }),
    );
  }

  /** The file's text after a list of the server's edits. */
  edited(name, edits) {
    let text = this.#texts.get(this.project.path(name)) ?? this.project.read(name);
    const lines = text.split("\n");
    const indexOf = ({ line, offset }) =>
      lines.slice(0, line - 1).reduce((sum, l) => sum + l.length + 1, offset - 1);
    for (const { start, end, newText } of edits
      .toSorted((a, b) => indexOf(a.start) - indexOf(b.start))
      .reverse()) {
      text = text.slice(0, indexOf(start)) + newText + text.slice(indexOf(end));
    }
    return text;
  }
}

module.exports = { Editor };
