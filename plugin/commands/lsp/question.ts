import type { CancellationToken, ClientCapabilities } from "vscode-languageserver";
import type { ClosedFiles } from "./closed-files";
import { contentModified, type CompilerApi } from "./compiler-api";
import type { Documents } from "./documents";
import { fileNameOf, normalised } from "./file-names";
import type { MappedFile } from "./mapping";
import type { Peer } from "./peer";
import type { Projector } from "./projector";
import type { ShapeServer } from "./shape-server";

/** What the features work with. */
export interface Workspace {
  capabilities: ClientCapabilities;
  server: Peer;
  shapes: ShapeServer;
  api: CompilerApi;
  documents: Documents;
  projector: Projector;
  closedFiles: ClosedFiles;
}

/** Answers one method of the protocol, in the positions of the source. */
export type Feature<Params = never> = (question: Question<Params>) => Promise<unknown>;
export type Features = Record<string, Feature>;

/** The places in which the methods name the file that they are about. */
interface Addressed {
  textDocument?: { uri: string };
  item?: { uri: string };
  data?: { uri?: string; fileName?: string };
}

/** A request of the editor's. */
export class Question<out Params> {
  readonly fileName: string | undefined;
  private readonly source: string | undefined;
  /** The piped files as the server had them when it was last asked. */
  files: ReadonlyMap<string, MappedFile>;
  /** The editor's versions of its open files, at the same moment. */
  private versions: ReadonlyMap<string, number>;

  constructor(
    readonly workspace: Workspace,
    readonly method: string,
    readonly params: Params,
    readonly token: CancellationToken,
  ) {
    const { textDocument, item, data } = params as Addressed;
    const uri = textDocument?.uri ?? item?.uri ?? data?.uri;
    this.fileName = uri ? fileNameOf(uri) : data?.fileName && normalised(data.fileName);
    this.source = this.currentSource;
    this.files = workspace.documents.snapshot();
    this.versions = workspace.documents.editorVersions();
  }

  /** The file asked about, if it has pipes. */
  get file(): MappedFile | undefined {
    return this.files.get(this.fileName ?? "");
  }

  fileAt(uri: string): MappedFile | undefined {
    return this.files.get(fileNameOf(uri));
  }

  /** Null for a file that the editor does not have open. */
  versionOf(uri: string): number | null {
    return this.versions.get(fileNameOf(uri)) ?? null;
  }

  /** Passes the request on, with `changes` to its parameters. */
  forward<Result>(changes: object = {}, method = this.method): Promise<Result | null> {
    this.catchUp();
    // Results that came in parts would get past us.
    const params = { ...this.params, ...changes, partialResultToken: undefined };
    return this.workspace.server.ask(method, params, this.token);
  }

  /** To be called after a wait. The positions that were asked about hold for one text only. */
  catchUp(): void {
    if (this.currentSource !== this.source) throw contentModified();
    this.files = this.workspace.documents.snapshot();
    this.versions = this.workspace.documents.editorVersions();
  }

  private get currentSource(): string | undefined {
    return this.workspace.documents.editorDocument(this.fileName ?? "")?.getText();
  }
}

/** For a feature that needs the types of one file. */
export function withImports<Params>(feature: Feature<Params>): Feature<Params> {
  return async (question) => {
    if (question.fileName) await question.workspace.closedFiles.loadFor(question.fileName);
    question.catchUp();
    return feature(question);
  };
}

/** For a feature that searches all files. */
export function withAllFiles<Params>(feature: Feature<Params>): Feature<Params> {
  return async (question) => {
    const { closedFiles } = question.workspace;
    await closedFiles.loadAll();
    for (;;) {
      question.catchUp();
      const answer = await feature(question);
      // A search makes the server load the projects that refer to this one.
      if (!(await closedFiles.loadAll())) return answer;
    }
  };
}
