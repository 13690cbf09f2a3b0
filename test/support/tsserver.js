const { createInterface } = require("node:readline");
const { placeOf } = require("./project");

/** An editor's side of a real tsserver, over stdio. A place is given as text found in the file. */
class Editor {
  #waiting = new Map();
  #texts = new Map();
  #count = 0;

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

  /** The file's text after a list of the server's edits. */
  edited(name, edits) {
    let text = this.#texts.get(this.project.path(name));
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
