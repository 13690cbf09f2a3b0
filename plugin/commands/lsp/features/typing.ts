import * as lsp from "vscode-languageserver";
import { namesScaffolding } from "../../../compiler/targets/check/projection";
import type { MappedFile, Mapping } from "../mapping";
import { withImports, type Features, type Question } from "../question";

type EditRanges = Partial<Record<"range" | "insert" | "replace", lsp.Range>>;

async function completions(
  question: Question<lsp.CompletionParams>,
): Promise<lsp.CompletionList | null> {
  const { file, params } = question;
  const list = await question.forward<lsp.CompletionList>(
    file && { position: file.checked.toText(params.position) },
  );
  if (!list) return null;
  const items = list.items.filter(
    ({ label }) => !namesScaffolding(label, file?.piped.projection ?? null),
  );
  if (!file) return { ...list, items };

  const editRange = list.itemDefaults?.editRange;
  // Without a range, the editor replaces the word at the cursor.
  const movedRange =
    editRange &&
    ("start" in editRange
      ? file.checked.exact(editRange)
      : rangesInSource(file.checked, editRange));
  return {
    ...list,
    itemDefaults: list.itemDefaults && { ...list.itemDefaults, editRange: movedRange ?? undefined },
    items: items.flatMap((item) => {
      // In JavaScript, every word of the text is offered.
      if (item.kind === lsp.CompletionItemKind.Text && !file.piped.mentions(item.label)) return [];
      const textEdit = item.textEdit && rangesInSource(file.checked, item.textEdit);
      return textEdit === null
        ? []
        : { ...item, textEdit, additionalTextEdits: importEdits(file, item) };
    }),
  };
}

function rangesInSource<Edit extends EditRanges>(mapping: Mapping, edit: Edit): Edit | null {
  const moved = { ...edit };
  for (const key of ["range", "insert", "replace"] as const) {
    const range = edit[key] && mapping.exact(edit[key]);
    if (range === null) return null;
    moved[key] = range;
  }
  return moved;
}

function importEdits(
  file: MappedFile,
  { label, additionalTextEdits }: lsp.CompletionItem,
): lsp.TextEdit[] | undefined {
  if (!additionalTextEdits || file.piped.leavesOut(label)) return undefined;
  return file.smallEdits(additionalTextEdits) ?? undefined;
}

async function resolvedCompletion(
  question: Question<lsp.CompletionItem>,
): Promise<lsp.CompletionItem | null> {
  const { file, params } = question;
  if (!file) return question.forward();
  // The edits that the item has already are in the source.
  const item = await question.forward<lsp.CompletionItem>({ additionalTextEdits: undefined });
  return (
    item && {
      ...item,
      detail: item.detail && file.checked.view.inUsersWords(item.detail),
      textEdit: params.textEdit,
      additionalTextEdits: importEdits(file, item) ?? params.additionalTextEdits,
    }
  );
}

async function signatureHelp(
  question: Question<lsp.SignatureHelpParams>,
): Promise<lsp.SignatureHelp | null> {
  const { file, params } = question;
  if (!file) return question.forward();
  const { source, text, view } = file.checked;
  const offset = file.piped.callToText(source.offsetAt(params.position));
  const help =
    offset === null
      ? null
      : await question.forward<lsp.SignatureHelp>({ position: text.positionAt(offset) });
  const signatures = help?.signatures.map((signature) => ({
    ...signature,
    label: view.inUsersWords(signature.label),
  }));
  return signatures ? { ...help, signatures } : null;
}

/** What the editor offers while the user types. */
export const typingFeatures: Features = {
  "textDocument/completion": withImports(completions),
  "completionItem/resolve": resolvedCompletion,
  "textDocument/signatureHelp": withImports(signatureHelp),
};
