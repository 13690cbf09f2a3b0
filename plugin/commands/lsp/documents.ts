import type { DidChangeTextDocumentParams, DidOpenTextDocumentParams } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { fileNameOf, languageOf, uriOf } from "./file-names";
import type { Peer } from "./peer";
import type { MappedFile } from "./mapping";
import type { Projector } from "./projector";

/** A file that is open in the server. */
interface Opened {
  /** As the server first saw it. */
  uri: string;
  version: number;
  text: string;
}

/**
 * Keeps the server's text of each file current. The server takes other text than that on disk only
 * for an open file, so a piped file stays open there, whether or not the editor has it open.
 */
export class Documents {
  private readonly inEditor = new Map<string, TextDocument>();
  private readonly inServer = new Map<string, Opened>();
  private piped = new Map<string, MappedFile>();
  private isShared = false;
  /** Goes up whenever the server gets other text for a file that the editor has not opened. */
  closedRevision = 0;

  constructor(
    private readonly server: Peer,
    private readonly projector: Projector,
  ) {}

  /** The piped files as they are now. An answer is read with these, whatever is typed meanwhile. */
  snapshot(): ReadonlyMap<string, MappedFile> {
    this.isShared = true;
    return this.piped;
  }

  get editorUris(): string[] {
    return [...this.inEditor.values()].map(({ uri }) => uri);
  }

  editorVersions(): Map<string, number> {
    return new Map([...this.inEditor].map(([fileName, { version }]) => [fileName, version]));
  }

  editorDocument(fileName: string): TextDocument | undefined {
    return this.inEditor.get(fileName);
  }

  serverText(fileName: string): string | undefined {
    return this.inServer.get(fileName)?.text;
  }

  openInEditor({ textDocument }: DidOpenTextDocumentParams): void {
    const { uri, languageId, version, text } = textDocument;
    const fileName = fileNameOf(uri);
    this.inEditor.set(fileName, TextDocument.create(uri, languageId, version, text));
    this.update(fileName, text);
  }

  changeInEditor({ textDocument, contentChanges }: DidChangeTextDocumentParams): void {
    const fileName = fileNameOf(textDocument.uri);
    const document = this.inEditor.get(fileName);
    if (!document) return;
    TextDocument.update(document, contentChanges, textDocument.version);
    this.update(fileName, document.getText());
  }

  closeInEditor(fileName: string, textOnDisk: string | undefined): void {
    this.inEditor.delete(fileName);
    this.update(fileName, textOnDisk);
  }

  /** Gives a closed file's text, or nothing if it is gone. The editor's text of an open file wins. */
  readFromDisk(fileName: string, text: string | undefined): void {
    if (!this.inEditor.has(fileName)) this.update(fileName, text);
  }

  /** Projects the editor's files again, after the options changed. */
  reproject(): void {
    for (const [fileName, document] of this.inEditor) this.update(fileName, document.getText());
  }

  /**
   * Opens a closed file with the text that the server has of it already. The server builds its
   * program again for each file that is opened with new text, but once for any number of changes.
   */
  reserve(fileName: string, textOnDisk: string): void {
    if (!this.inServer.has(fileName)) this.send(fileName, textOnDisk);
  }

  private update(fileName: string, source: string | undefined): void {
    const document = this.inEditor.get(fileName);
    const file = this.projector.project(fileName, source ?? "");
    if (file !== this.piped.get(fileName)) {
      if (this.isShared) this.piped = new Map(this.piped);
      this.isShared = false;
      if (file) this.piped.set(fileName, file);
      else this.piped.delete(fileName);
    }

    const text = file?.checked.view.text ?? document?.getText();
    if (text === this.serverText(fileName)) return;
    if (!document) this.closedRevision++;
    if (text === undefined) this.close(fileName);
    else this.send(fileName, text);
  }

  private send(fileName: string, text: string): void {
    const opened = this.inServer.get(fileName);
    if (!opened) {
      const { uri = uriOf(fileName), languageId = languageOf(fileName) } =
        this.inEditor.get(fileName) ?? {};
      const textDocument = { uri, languageId, version: 0, text };
      this.inServer.set(fileName, { uri, version: 0, text });
      this.server.tell("textDocument/didOpen", { textDocument });
    } else {
      opened.text = text;
      const textDocument = { uri: opened.uri, version: ++opened.version };
      this.server.tell("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    }
  }

  private close(fileName: string): void {
    const { uri } = this.inServer.get(fileName) as Opened;
    this.inServer.delete(fileName);
    this.server.tell("textDocument/didClose", { textDocument: { uri } });
  }
}
