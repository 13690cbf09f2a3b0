import * as vscode from "vscode";
import { NODE_MODULES } from "../../../plugin/project/files";
import { adoptionOf, type Adoption } from "./adoption";

export const SCRIPTS = ["javascript", "javascriptreact", "typescript", "typescriptreact"].map(
  (language) => ({ language, scheme: "file" }),
);

/** Knows which documents belong to a project that uses Pipewright. */
export class Projects implements vscode.Disposable {
  private readonly known = new Map<string, Adoption | null>();
  private readonly changes = new vscode.EventEmitter<void>();
  private readonly watcher = vscode.workspace.createFileSystemWatcher(
    "**/{package,tsconfig,jsconfig}.json",
  );
  /** A project took up or dropped Pipewright, or changed its options. */
  readonly onDidChange = this.changes.event;

  constructor() {
    const { onDidChange, onDidCreate, onDidDelete } = this.watcher;
    for (const onEvent of [onDidChange, onDidCreate, onDidDelete]) {
      onEvent(({ fsPath }) => NODE_MODULES.test(fsPath) || this.refresh());
    }
  }

  adoptionOf(document: vscode.TextDocument): Adoption | null {
    if (!vscode.languages.match(SCRIPTS, document)) return null;
    const { fileName } = document;
    if (!this.known.has(fileName)) this.known.set(fileName, adoptionOf(fileName));
    return this.known.get(fileName) ?? null;
  }

  dispose(): void {
    this.watcher.dispose();
    this.changes.dispose();
  }

  private refresh(): void {
    const before = JSON.stringify([...this.known]);
    for (const fileName of this.known.keys()) this.known.set(fileName, adoptionOf(fileName));
    if (JSON.stringify([...this.known]) !== before) this.changes.fire();
  }
}
