// Rules in a language configuration would replace those that VS Code has for the language, in every
// project. So a line is put right just after the editor has indented it.
import * as vscode from "vscode";
import type { Projects } from "./projects";

const STEP = /^\s*\??\|>/;
const STEP_THAT_ENDS_IN_A_CALL = /^\s*\??\|>=?\s*if\s*\(.*\)\s*(?:\/\/.*)?$/;
const CONTINUATION = /^\s*(?:[)\]}]|\??\.(?!\.))/;
const NO_CODE = /^\s*(?:$|\/[/*]|\*)/;
const ENTER = /^\r?\n[ \t]*$/;
// An edit is refused if the user has typed on meanwhile.
const ATTEMPTS = 5;

export function indentSteps(projects: Projects): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const editor = vscode.window.activeTextEditor;
    const [change, ...others] = contentChanges;
    const isUndoOrRedo = reason !== undefined;
    if (!change || isUndoOrRedo || editor?.document !== document) return;
    // With Enter, the editor may also trim the indentation that it gave a line left empty.
    if (others.some(({ text }) => text !== "") || !projects.adoptionOf(document)) return;
    const { autoIndent } = vscode.workspace.getConfiguration("editor", document);
    if (autoIndent === "none" || autoIndent === "keep") return;

    const { line, character } = change.range.start;
    const typed = document.lineAt(line).text.slice(0, character + change.text.length);
    if (ENTER.test(change.text)) void reindent(editor, line + 1);
    else if (change.text.endsWith(">") && /^\s*\??\|>$/.test(typed)) void reindent(editor, line);
  });
}

async function reindent(editor: vscode.TextEditor, line: number): Promise<void> {
  for (let attempt = 0; attempt < ATTEMPTS && line < editor.document.lineCount; attempt++) {
    const wanted = indentationFor(editor, line);
    const present = indentationOf(editor.document.lineAt(line).text);
    if (wanted === undefined || wanted === present) return;
    const place = new vscode.Range(line, 0, line, present.length);
    const asPartOfTyping = { undoStopBefore: false, undoStopAfter: false };
    const change = (edit: vscode.TextEditorEdit): void => {
      // After a replacement, the editor would select the new indentation.
      edit.delete(place);
      edit.insert(place.end, wanted);
    };
    if (await editor.edit(change, asPartOfTyping)) return;
  }
}

/** Gives nothing where the editor's own choice stands. */
function indentationFor(
  { document, options }: vscode.TextEditor,
  line: number,
): string | undefined {
  const textOf = (index: number): string => document.lineAt(index).text;
  if (line === 0) return undefined;
  if (!STEP.test(textOf(line))) {
    // The editor takes `|> if (test) f(%)` for an `if` statement that has no body yet.
    const above = textOf(line - 1);
    const isClosed = above.split("(").length <= above.split(")").length;
    return STEP_THAT_ENDS_IN_A_CALL.test(above) && isClosed ? indentationOf(above) : undefined;
  }
  // Find the line on which the step or the head before this one starts.
  let depth = Infinity;
  for (let index = line - 1; index >= 0; index--) {
    const text = textOf(index);
    const indentation = indentationOf(text);
    if (NO_CODE.test(text) || indentation.length > depth) continue;
    if (STEP.test(text)) return indentation;
    if (!CONTINUATION.test(text)) {
      return indentation + (options.insertSpaces ? " ".repeat(Number(options.indentSize)) : "\t");
    }
    depth = indentation.length;
  }
  return undefined;
}

function indentationOf(text: string): string {
  return text.slice(0, text.length - text.trimStart().length);
}
