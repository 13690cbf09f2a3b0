import * as vscode from "vscode";
import type { Projects } from "./projects";

const SCHEME = "pipewright-output";

function outputUri({ uri }: vscode.TextDocument): vscode.Uri {
  const path = uri.path.replace(/(\.\w+)?$/, " (compiled)$1");
  return vscode.Uri.from({ scheme: SCHEME, path, query: uri.toString() });
}

/** The command that opens a file's output beside it. The output follows the file as it is typed. */
export function offerCompiledOutput(projects: Projects): vscode.Disposable {
  const changes = new vscode.EventEmitter<vscode.Uri>();

  async function provideTextDocumentContent({ query }: vscode.Uri): Promise<string> {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(query));
    const { PipewrightError, transform } = await import("../../../plugin/index.js");
    const { optionsIn } = await import("../../../plugin/project/projections.js");
    try {
      const { proposal, topicToken, thenChains } = optionsIn(
        projects.adoptionOf(document)?.entries,
      );
      const options = { proposal, topicToken, thenChains, filename: document.fileName };
      return transform(document.getText(), options).code;
    } catch (error) {
      if (error instanceof PipewrightError) return error.message.replace(/^/gm, "// ");
      throw error;
    }
  }

  async function show(): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    if (!document) return;
    await vscode.window.showTextDocument(outputUri(document), {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
  }

  return vscode.Disposable.from(
    changes,
    vscode.commands.registerCommand("pipewright.showCompiledOutput", show),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changes.event,
      provideTextDocumentContent,
    }),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (projects.adoptionOf(document)) changes.fire(outputUri(document));
    }),
  );
}
