import * as vscode from "vscode";
import { offerCompiledOutput } from "./compiled-output";
import { indentSteps } from "./indentation";
import { warnOfNativeServer } from "./native-server";
import { Projects } from "./projects";
import { showStepTypes } from "./step-types";

export function activate({ subscriptions, workspaceState }: vscode.ExtensionContext): void {
  const projects = new Projects();

  function followEditor(): void {
    const document = vscode.window.activeTextEditor?.document;
    const isInUse = Boolean(document && projects.adoptionOf(document));
    void vscode.commands.executeCommand("setContext", "pipewright.isInUse", isInUse);
    if (isInUse) void warnOfNativeServer(workspaceState);
  }

  subscriptions.push(
    projects,
    showStepTypes(projects),
    offerCompiledOutput(projects),
    indentSteps(projects),
    vscode.window.onDidChangeActiveTextEditor(followEditor),
    vscode.workspace.onDidChangeConfiguration(followEditor),
    projects.onDidChange(followEditor),
    // The server keeps what it made of each file until that file changes.
    projects.onDidChange(() => vscode.commands.executeCommand("typescript.restartTsServer")),
  );
  followEditor();
}
