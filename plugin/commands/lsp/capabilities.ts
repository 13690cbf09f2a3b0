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

/**
 * The capabilities whose positions we map, each with the options that are safe to pass on. Another
 * option, such as `resolveProvider`, may make the editor ask something that we do not know.
 */
const MAPPED: Record<string, string[]> = {
  positionEncoding: [],
  textDocumentSync: ["openClose", "change", "save"],
  callHierarchyProvider: [],
  codeLensProvider: ["resolveProvider"],
  completionProvider: [
    "triggerCharacters",
    "allCommitCharacters",
    "resolveProvider",
    "completionItem",
  ],
  definitionProvider: [],
  diagnosticProvider: ["identifier", "interFileDependencies"],
  documentFormattingProvider: [],
  documentHighlightProvider: [],
  documentOnTypeFormattingProvider: ["firstTriggerCharacter", "moreTriggerCharacter"],
  documentRangeFormattingProvider: [],
  documentSymbolProvider: ["label"],
  foldingRangeProvider: [],
  hoverProvider: [],
  implementationProvider: [],
  inlayHintProvider: [],
  linkedEditingRangeProvider: [],
  referencesProvider: [],
  renameProvider: ["prepareProvider"],
  selectionRangeProvider: [],
  semanticTokensProvider: ["legend", "range"],
  signatureHelpProvider: ["triggerCharacters", "retriggerCharacters"],
  typeDefinitionProvider: [],
  workspaceSymbolProvider: [],
};

/** The server's capabilities, less those that a later version may add and that we do not map. */
export function forEditor(capabilities: ServerCapabilities): ServerCapabilities {
  const mapped: ServerCapabilities = Object.fromEntries(
    Object.entries(capabilities).flatMap(([name, value]: [string, unknown]) => {
      const options = MAPPED[name];
      if (!options) return [];
      if (typeof value !== "object" || value === null) return [[name, value]];
      const known = Object.entries(value).filter(([option]) => options.includes(option));
      return [[name, Object.fromEntries(known)]];
    }),
  );
  const { diagnosticProvider, semanticTokensProvider } = mapped;
  const { codeActionKinds = [] } = Object(capabilities.codeActionProvider) as {
    codeActionKinds?: string[];
  };
  return {
    ...mapped,
    codeActionProvider: { codeActionKinds: [...codeActionKinds, CodeActionKind.RefactorRewrite] },
    diagnosticProvider: diagnosticProvider && {
      ...diagnosticProvider,
      workspaceDiagnostics: false,
    },
    semanticTokensProvider: semanticTokensProvider && { ...semanticTokensProvider, full: true },
    workspace: {
      workspaceFolders: capabilities.workspace?.workspaceFolders,
      fileOperations: { willRename: capabilities.workspace?.fileOperations?.willRename },
    },
    experimental: { customSourceDefinitionProvider: true },
  };
}

/** Whether a method that is none of our features is free of positions, and so may be passed on. */
export function hasNoPositions(method: string): boolean {
  return /^(?:shutdown|workspace\/didChange\w+|custom\/projectInfo)$/.test(method);
}
