import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import { SCRIPTS, type Projects } from "./projects";
import { STEP_TYPES_REQUEST, type StepTypeHint, type StepTypesArguments } from "./protocol";

const ATTEMPTS = 10;
const PAUSE_MS = 500;

/**
 * The type after each step. VS Code asks tsserver for hints only once one of TypeScript's own kinds
 * is on, and all are off by default, so these have a provider of their own.
 */
export function showStepTypes(projects: Projects): vscode.Disposable {
  const changes = new vscode.EventEmitter<void>();

  async function provideInlayHints(
    document: vscode.TextDocument,
    range: vscode.Range,
    token: vscode.CancellationToken,
  ): Promise<vscode.InlayHint[]> {
    if (!projects.adoptionOf(document) || !document.getText().includes("|>")) return [];
    const start = document.offsetAt(range.start);
    const request = { file: document.uri, start, length: document.offsetAt(range.end) - start };
    // The server may be starting, and nothing tells when it has the file.
    for (let attempt = 0; attempt < ATTEMPTS && !token.isCancellationRequested; attempt++) {
      const hints = await ask(request);
      if (hints)
        return hints.map(({ position, text }) => hint(document.positionAt(position), text));
      await sleep(PAUSE_MS);
    }
    return [];
  }

  return vscode.Disposable.from(
    changes,
    projects.onDidChange(() => changes.fire()),
    // A step's type may come from another file.
    vscode.workspace.onDidSaveTextDocument(() => changes.fire()),
    vscode.languages.registerInlayHintsProvider(SCRIPTS, {
      onDidChangeInlayHints: changes.event,
      provideInlayHints,
    }),
  );
}

async function ask(request: StepTypesArguments<vscode.Uri>): Promise<StepTypeHint[] | undefined> {
  try {
    const response = await vscode.commands.executeCommand<{ body?: StepTypeHint[] } | undefined>(
      "typescript.tsserverRequest",
      STEP_TYPES_REQUEST,
      request,
    );
    return response?.body;
  } catch {
    return undefined;
  }
}

function hint(position: vscode.Position, text: string): vscode.InlayHint {
  const made = new vscode.InlayHint(position, text, vscode.InlayHintKind.Type);
  made.paddingLeft = true;
  return made;
}
