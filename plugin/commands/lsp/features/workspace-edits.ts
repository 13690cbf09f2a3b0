import type { TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { isHelpersUri } from "./places";

/** Gives the edits to one file in its source, or null if they cannot be made there. */
type Move = (uri: string, edits: TextEdit[]) => TextEdit[] | null;

/** All of the edit in the source, or null. */
export function editInSource(edit: WorkspaceEdit, move: Move): WorkspaceEdit | null {
  let isWhole = true;
  const moved = (uri: string, edits: TextEdit[]): TextEdit[] => {
    const result = isHelpersUri(uri) ? null : move(uri, edits);
    isWhole &&= result !== null;
    return result ?? [];
  };
  const changes =
    edit.changes &&
    Object.fromEntries(
      Object.entries(edit.changes).map(([uri, edits]) => [uri, moved(uri, edits)]),
    );
  const documentChanges = edit.documentChanges?.map((change) => {
    if (!("textDocument" in change)) return change;
    const { uri } = change.textDocument;
    // The server counts the versions that we sent it, which are not the editor's.
    return { textDocument: { uri, version: null }, edits: moved(uri, change.edits as TextEdit[]) };
  });
  return isWhole ? { ...edit, changes, documentChanges } : null;
}
