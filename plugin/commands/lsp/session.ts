import {
  CancellationToken,
  ErrorCodes,
  MessageType,
  ResponseError,
  type DidChangeTextDocumentParams,
  type DidChangeWatchedFilesParams,
  type DidCloseTextDocumentParams,
  type DidOpenTextDocumentParams,
  type FullDocumentDiagnosticReport,
  type InitializeParams,
  type InitializeResult,
  type RegistrationParams,
} from "vscode-languageserver";
import { forEditor, forServer, hasNoPositions } from "./capabilities";
import { ClosedFiles } from "./closed-files";
import { CompilerApi } from "./compiler-api";
import { Documents } from "./documents";
import { FEATURES } from "./features";
import { DIAGNOSTIC } from "./features/diagnostics";
import { fileNameOf } from "./file-names";
import type { Installation } from "./installation";
import type { NativeServer } from "./native-server";
import type { Listener, Params, Peer } from "./peer";
import { Projector } from "./projector";
import { Question, type Feature, type Workspace } from "./question";
import { ShapeServer } from "./shape-server";
import { REFRESH_DIAGNOSTICS, Updates } from "./updates";

export interface Setup {
  editor: Peer;
  params: InitializeParams;
  root: string;
  installation: Installation;
  startServer(listener: Listener, env?: NodeJS.ProcessEnv): NativeServer;
}

/** Passes messages between the editor and the server, and steps in where pipes matter. */
export class Session implements Listener {
  private readonly workspace: Workspace;
  private readonly updates: Updates;
  private readonly serverParams: InitializeParams;
  /** The settings that the editor last sent, for a server that starts later. */
  private settings: Params;
  isShutDown = false;

  constructor(private readonly setup: Setup) {
    const { editor, params, root, installation } = setup;
    const { capabilities } = params;
    this.serverParams = forServer(params);
    const server = setup.startServer({
      onRequest: (method, params, token) => this.onServerRequest(method, params, token),
      onNotification: (method, params) => editor.tell(method, params),
    });
    const api = new CompilerApi(server, installation);
    const projector = new Projector();
    const documents = new Documents(server, projector);
    const closedFiles = new ClosedFiles(root, server, api, documents, projector, {
      onChange: () => this.updates.refreshAll(),
      onError: (error) => {
        if (this.isShutDown) return;
        const message = `Pipewright could not load the project's closed files: ${String(error)}`;
        editor.tell("window/logMessage", { type: MessageType.Error, message });
      },
    });
    const shapes = new ShapeServer(() => this.startShapeServer());
    this.workspace = { capabilities, server, shapes, api, documents, projector, closedFiles };
    this.updates = new Updates(editor, capabilities, documents, async (uri) => {
      const report = await this.onRequest(
        DIAGNOSTIC,
        { textDocument: { uri } },
        CancellationToken.None,
      );
      return (report as FullDocumentDiagnosticReport).items;
    });
  }

  async initialize(): Promise<InitializeResult> {
    const result = await this.workspace.server.ask<InitializeResult>(
      "initialize",
      this.serverParams,
    );
    const version = `TypeScript ${this.setup.installation.version}`;
    return {
      capabilities: forEditor(result.capabilities),
      serverInfo: { name: "pipewright", version },
    };
  }

  async onRequest(method: string, params: Params, token: CancellationToken): Promise<unknown> {
    if (method === "shutdown") this.isShutDown = true;
    const feature = FEATURES[method] as Feature<Params> | undefined;
    if (!feature) {
      if (hasNoPositions(method)) return this.workspace.server.ask(method, params, token);
      throw new ResponseError(ErrorCodes.MethodNotFound, `Pipewright does not map ${method}.`);
    }
    try {
      return await feature(new Question(this.workspace, method, params, token));
    } finally {
      this.workspace.closedFiles.loadRestSoon();
    }
  }

  onNotification(method: string, params: Params): void {
    const { server, shapes, documents, closedFiles } = this.workspace;
    switch (method) {
      case "textDocument/didOpen":
        documents.openInEditor(params as DidOpenTextDocumentParams);
        return this.noteEdit(params as DidOpenTextDocumentParams);
      case "textDocument/didChange":
        documents.changeInEditor(params as DidChangeTextDocumentParams);
        return this.noteEdit(params as DidChangeTextDocumentParams);
      case "textDocument/didClose": {
        const { uri } = (params as DidCloseTextDocumentParams).textDocument;
        closedFiles.noteClose(fileNameOf(uri));
        return this.updates.noteClose(uri);
      }
      // The server would take its text of a piped file for that on disk.
      case "textDocument/didSave":
        return;
      case "workspace/didChangeWatchedFiles":
        for (const { uri } of (params as DidChangeWatchedFilesParams).changes)
          closedFiles.disk.suspect(fileNameOf(uri));
        break;
      case "workspace/didChangeConfiguration":
        this.settings = params;
        shapes.tell(method, params);
    }
    server.tell(method, params);
  }

  private onServerRequest(method: string, params: Params, token: CancellationToken): unknown {
    const { editor } = this.setup;
    switch (method) {
      case REFRESH_DIAGNOSTICS:
        return this.updates.refreshDiagnostics();
      case "workspace/applyEdit":
        return { applied: false, failureReason: "Pipewright does not map this edit." };
      case "client/registerCapability": {
        const registrations = (params as RegistrationParams).registrations.filter(
          (wanted) => wanted.method in FEATURES || hasNoPositions(wanted.method),
        );
        return editor.ask(method, { registrations }, token);
      }
      default:
        return editor.ask(method, params, token);
    }
  }

  private noteEdit({ textDocument }: { textDocument: { uri: string } }): void {
    this.workspace.closedFiles.noteEdit(fileNameOf(textDocument.uri));
    this.updates.noteEdit();
  }

  private async startShapeServer(): Promise<Peer> {
    // It needs the settings of the formatter. The editor is to see one server.
    const listener: Listener = {
      onRequest: (method, params) =>
        method === "workspace/configuration" ? this.setup.editor.ask(method, params) : null,
      onNotification: () => undefined,
    };
    // For a file outside of any project, it would run npm to fetch types.
    const server = this.setup.startServer(listener, { ...process.env, PATH: "" });
    await server.ask("initialize", this.serverParams);
    server.tell("initialized", {});
    if (this.settings) server.tell("workspace/didChangeConfiguration", this.settings);
    return server;
  }
}
