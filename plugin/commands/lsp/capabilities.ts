import {
  CodeActionKind,
  type ClientCapabilities,
  type InitializeParams,
  type ServerCapabilities,
} from "vscode-languageserver";

/** Only for a command does the server list what a code lens counts, which may have repeats. */
export const NO_COMMAND = "pipewright.none";

/** By default the server logs six lines for each file that we open. */
const LOG_WARNINGS = 4;

/** What the server is told of the editor. */
export function forServer(params: InitializeParams): InitializeParams {
  const options = params.initializationOptions as object | undefined;
  return {
    ...params,
    capabilities: capabilitiesForServer(params.capabilities),
    initializationOptions: {
      codeLensShowLocationsCommandName: NO_COMMAND,
      logVerbosity: LOG_WARNINGS,
      ...options,
    },
  };
}

function capabilitiesForServer(capabilities: ClientCapabilities): ClientCapabilities {
  const { general, textDocument, workspace } = capabilities;
  const { relatedInformation, tagSupport } = textDocument?.publishDiagnostics ?? {};
  return {
    ...capabilities,
    // Our offsets count UTF-16 code units, which every editor supports.
    general: { ...general, positionEncodings: ["utf-16"] },
    // The server only answers requests for diagnostics, so we ask for an editor that does not.
    textDocument: {
      ...textDocument,
      diagnostic: { relatedInformation, tagSupport, ...textDocument?.diagnostic },
    },
    workspace: { ...workspace, diagnostics: { refreshSupport: true } },
  };
}

/** The server's capabilities, less those for Microsoft's own editors, whose answers we do not move. */
export function forEditor(capabilities: ServerCapabilities): ServerCapabilities {
  const standard = Object.entries(capabilities).filter(([name]) => !name.startsWith("_vs_"));
  const { codeActionKinds = [] } = Object(capabilities.codeActionProvider) as {
    codeActionKinds?: string[];
  };
  return {
    ...Object.fromEntries(standard),
    codeActionProvider: { codeActionKinds: [...codeActionKinds, CodeActionKind.RefactorRewrite] },
    experimental: { customSourceDefinitionProvider: true },
  };
}
