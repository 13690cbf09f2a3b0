import * as vscode from "vscode";

// The second is the setting's former section, which VS Code still reads.
const SECTIONS = ["js/ts", "typescript"];
const SETTING = "experimental.useTsgo";
const TOLD = "toldOfNativeServer";
const FIX = "Switch it off in this workspace";

function isOn(section: string): boolean {
  return vscode.workspace.getConfiguration(section).get<boolean>(SETTING) === true;
}

/** Says once for each workspace that TypeScript 7's server cannot read pipes, and offers the fix. */
export async function warnOfNativeServer(state: vscode.Memento): Promise<void> {
  if (state.get(TOLD) || !SECTIONS.some(isOn)) return;
  await state.update(TOLD, true);
  const choice = await vscode.window.showWarningMessage(
    "TypeScript's native language server is switched on. It takes no plugins, so it marks every " +
      "pipe as an error. The editor's own TypeScript can serve this project instead.",
    FIX,
  );
  if (choice !== FIX) return;
  const { Global, Workspace } = vscode.ConfigurationTarget;
  const target = vscode.workspace.workspaceFolders ? Workspace : Global;
  for (const section of SECTIONS.filter(isOn)) {
    await vscode.workspace.getConfiguration(section).update(SETTING, false, target);
  }
}
