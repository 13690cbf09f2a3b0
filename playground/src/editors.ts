import { syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, Prec, type Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import type { PipewrightError } from "../../dist/compiler/errors";
import { stepValues } from "./values";

const language = new Compartment();

// The colours are those of style.css, which follow dark mode.
const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "var(--code-size)" },
  "&.cm-focused": { outline: "1px solid var(--accent)", outlineOffset: "-1px" },
  ".cm-scroller": { fontFamily: "var(--code)", lineHeight: "1.7" },
  ".cm-content": { minWidth: "0", padding: "0.7em 0" },
  ".cm-gutters": { border: "none", color: "var(--quiet)", background: "none", opacity: "0.7" },
  ".cm-activeLine, .cm-activeLineGutter": { background: "none" },
  ".cm-cursor": { borderColor: "var(--text)" },
  ".cm-selectionBackground, .cm-selectionMatch": { background: "var(--selection) !important" },
  ".cm-tooltip, .cm-panels, .cm-foldPlaceholder": {
    borderColor: "var(--rule)",
    color: "var(--text)",
    background: "var(--bar)",
  },
  ".cm-button, .cm-textfield": { background: "var(--page)" },
});

/** Tab is left unbound, so that it moves the focus on. */
function editor(parent: Element, label: string, extensions: Extension[]): EditorView {
  return new EditorView({
    parent,
    extensions: [
      basicSetup,
      language.of([]),
      syntaxHighlighting(classHighlighter),
      theme,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      extensions,
    ],
  });
}

export function sourceEditor(parent: Element, onEdit: () => void): EditorView {
  return editor(parent, "Source", [
    stepValues,
    // The page runs the code on this key, which would otherwise add a line too.
    Prec.highest(keymap.of([{ key: "Mod-Enter", run: () => true }])),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
  ]);
}

export function outputEditor(parent: Element): EditorView {
  return editor(parent, "Output", [EditorState.readOnly.of(true)]);
}

export function setLanguage(view: EditorView, support: Extension): void {
  view.dispatch({ effects: language.reconfigure(support) });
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
