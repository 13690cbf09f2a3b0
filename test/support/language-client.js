const { pathToFileURL } = require("node:url");
const { spawn } = require("node:child_process");
const {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} = require("vscode-languageserver/node");
const { TextDocument } = require("vscode-languageserver-textdocument");
const { URI } = require("vscode-uri");
const { CLI } = require("./project");

const TOKEN_TYPES = ["function", "method", "parameter", "property", "variable", "interface"];

/** Those of a current editor that watches no files. */
const CAPABILITIES = {
  general: { positionEncodings: ["utf-8", "utf-16"] },
  workspace: {
    configuration: true,
    diagnostics: { refreshSupport: true },
    workspaceEdit: { documentChanges: true, resourceOperations: ["rename"] },
  },
  textDocument: {
    diagnostic: { relatedInformation: true },
    hover: { contentFormat: ["plaintext"] },
    completion: { completionItem: { insertReplaceSupport: true } },
    definition: { linkSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    foldingRange: { lineFoldingOnly: true },
    semanticTokens: {
      requests: { full: true },
      formats: ["relative"],
      tokenTypes: TOKEN_TYPES,
      tokenModifiers: [],
    },
  },
};

/** An editor that talks to a language server over stdio. Files are named as in the project. */
class LanguageClient {
  #documents = new Map();
  /** What the server sent of its own accord, each as `{ method, params }`. */
  received = [];

  constructor(project, args = [CLI, "lsp", "--stdio"]) {
    this.project = project;
    this.child = spawn(process.execPath, args, { cwd: project.folder });
    this.stderr = "";
    this.child.stderr.on("data", (data) => (this.stderr += data));
    this.exited = new Promise((resolve) => this.child.on("close", resolve));
    this.connection = createMessageConnection(
      new StreamMessageReader(this.child.stdout),
      new StreamMessageWriter(this.child.stdin),
    );
    this.connection.onNotification((method, params) => this.received.push({ method, params }));
    this.connection.onRequest((method, params) => {
      this.received.push({ method, params });
      return method === "workspace/configuration" ? params.items.map(() => this.settings) : null;
    });
    this.connection.listen();
    this.exited.then(() => setTimeout(() => this.connection.dispose(), 100));
  }

  async start({ capabilities = CAPABILITIES, settings = {} } = {}) {
    this.settings = { disableAutomaticTypeAcquisition: true, ...settings };
    const params = {
      processId: process.pid,
      rootUri: this.uri(""),
      capabilities,
      initializationOptions: { userPreferences: this.settings },
    };
    this.server = await this.send("initialize", params);
    await this.connection.sendNotification("initialized", {});
    return this;
  }

  /** Gives the exit code. */
  async stop() {
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    return this.exited;
  }

  uri(name) {
    return pathToFileURL(this.project.path(name)).href;
  }

  nameOf(uri) {
    return URI.parse(uri).fsPath.replace(this.project.path("/"), "");
  }

  document(name) {
    return this.#documents.get(name) ?? TextDocument.create("", "", 0, this.project.read(name));
  }

  /** Opens the file, or changes what differs. */
  show(name, text = this.project.read(name)) {
    const old = this.#documents.get(name);
    const [uri, version] = [this.uri(name), (old?.version ?? 0) + 1];
    const languageId =
      (/\.[cm]?tsx?$/.test(name) ? "typescript" : "javascript") +
      (name.endsWith("x") ? "react" : "");
    this.#documents.set(name, TextDocument.create(uri, languageId, version, text));
    if (!old) return this.#tell("didOpen", { textDocument: { uri, languageId, version, text } });
    const before = old.getText();
    let same = 0;
    while (same < before.length && before[same] === text[same]) same++;
    const range = { start: old.positionAt(same), end: old.positionAt(before.length) };
    const contentChanges = [{ range, text: text.slice(old.offsetAt(range.start)) }];
    return this.#tell("didChange", { textDocument: { uri, version }, contentChanges });
  }

  close(name) {
    this.#documents.delete(name);
    return this.#tell("didClose", { textDocument: { uri: this.uri(name) } });
  }

  send(method, params) {
    return this.connection.sendRequest(method, params);
  }

  /** `around` is text of the file, with `‸` at the cursor. */
  ask(method, name, around, more) {
    const position = around && this.positionIn(name, around);
    return this.send(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      position,
      ...more,
    });
  }

  positionIn(name, around) {
    const document = this.document(name);
    const index = document.getText().indexOf(around.replace("‸", ""));
    if (index < 0) throw new Error(`No ${around} in ${name}`);
    return document.positionAt(index + around.indexOf("‸"));
  }

  wholeOf(name) {
    return { start: { line: 0, character: 0 }, end: this.document(name).positionAt(Infinity) };
  }

  async diagnostics(name) {
    return (await this.ask("diagnostic", name)).items;
  }

  /** Each as "line:column code", counted from 1. */
  async errors(name) {
    return (await this.diagnostics(name)).map(({ range, code }) => `${at(range.start)} ${code}`);
  }

  /** The files that a workspace edit changes, with their new text. */
  edited({ changes = {}, documentChanges = [] }) {
    const edits = [
      ...Object.entries(changes),
      ...documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits]),
    ].map(([uri, list]) => [this.nameOf(uri), list]);
    return Object.fromEntries(
      edits.map(([name, list]) => [name, TextDocument.applyEdits(this.document(name), list)]),
    );
  }

  #tell(method, params) {
    return this.connection.sendNotification(`textDocument/${method}`, params);
  }
}

const at = ({ line, character }) => `${line + 1}:${character + 1}`;

module.exports = { LanguageClient, CAPABILITIES, at };
