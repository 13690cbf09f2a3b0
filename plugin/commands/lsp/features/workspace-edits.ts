import type { TextDocumentEdit, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { Question } from "../question";
import { isHelpersUri } from "./places";

export interface FileEdits {
  uri: string;
  edits: TextEdit[];
}

/** Gives the edits to each file in its source, or null if they cannot be made there. */
type Move = (files: FileEdits[]) => (TextEdit[] | null)[] | null;

/** All of the edit in the source, or null. */
export function editInSource(
  question: Question<unknown>,
  edit: WorkspaceEdit,
  move: Move,
): WorkspaceEdit | null {
  const { changes = {}, documentChanges, ...rest } = edit;
  const files =
    documentChanges?.flatMap((change) =>
      "textDocument" in change
        ? { uri: change.textDocument.uri, edits: change.edits as TextEdit[] }
        : [],
    ) ?? Object.entries(changes).map(([uri, edits]) => ({ uri, edits }));
  const moved = files.some(({ uri }) => isHelpersUri(uri)) ? null : move(files);
  if (!moved?.every((edits) => edits !== null)) return null;

  const inSource = files.map(({ uri }, index) => ({ uri, edits: moved[index] ?? [] }));
  if (!documentChanges) {
    const isPassedThrough = !files.some(({ uri }) => question.fileAt(uri));
    return isPassedThrough ? edit : { ...rest, ...workspaceEdit(question, inSource) };
  }
  return {
    ...rest,
    documentChanges: documentChanges.map((change) =>
      "textDocument" in change ? versioned(question, inSource.shift() as FileEdits) : change,
    ),
  };
}

/** With versions, if the editor takes them. It can then refuse an edit that typing has outdated. */
export function workspaceEdit(question: Question<unknown>, files: FileEdits[]): WorkspaceEdit {
  return question.workspace.capabilities.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: files.map((file) => versioned(question, file)) }
    : { changes: Object.fromEntries(files.map(({ uri, edits }) => [uri, edits])) };
}

/** The server counts the versions that we sent it, which are not the editor's. */
function versioned(question: Question<unknown>, { uri, edits }: FileEdits): TextDocumentEdit {
  return { textDocument: { uri, version: question.versionOf(uri) }, edits };
}
