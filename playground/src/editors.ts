import { javascript } from "@codemirror/lang-javascript";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, Prec, type Extension } from "@codemirror/state";
import { Decoration, keymap, MatchDecorator, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { basicSetup, EditorView } from "codemirror";
import type { PipewrightError } from "../../dist/compiler/errors";

const operators = new MatchDecorator({
  regexp: /\??\|>=?/g,
  decoration: Decoration.mark({ class: "pipe" }),
});

const highlightOperators = ViewPlugin.define(
  (view) => ({
    marks: operators.createDeco(view),
    update(update: ViewUpdate): void {
      this.marks = operators.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

/** Tab is left unbound, so that it moves the focus on. */
function editor(parent: Element, label: string, extensions: Extension[]): EditorView {
  return new EditorView({
    parent,
    extensions: [
      basicSetup,
      javascript({ typescript: true, jsx: true }),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      extensions,
    ],
  });
}

export function sourceEditor(parent: Element, onEdit: () => void): EditorView {
  return editor(parent, "Source", [
    highlightOperators,
    lintGutter(),
    // The page runs the code on this key, which would otherwise add a line too.
    Prec.highest(keymap.of([{ key: "Mod-Enter", run: () => true }])),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
  ]);
}

export function outputEditor(parent: Element): EditorView {
  return editor(parent, "Compiled output", [EditorState.readOnly.of(true)]);
}

export function setText(view: EditorView, text: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
}

export function markFault(view: EditorView, fault: PipewrightError | undefined): void {
  const { doc } = view.state;
  const diagnostics = (fault ? [fault] : []).map(({ line = 1, column = 1, reason }) => {
    const { from: lineStart, to: lineEnd } = doc.line(Math.min(line, doc.lines));
    const from = Math.min(lineStart + column - 1, lineEnd);
    const to = from + (/^\w+/.exec(doc.sliceString(from, lineEnd))?.[0].length ?? 1);
    return { from, to: Math.min(to, lineEnd), severity: "error" as const, message: reason };
  });
  view.dispatch(setDiagnostics(view.state, diagnostics));
}
