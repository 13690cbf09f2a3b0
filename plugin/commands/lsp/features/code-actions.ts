import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Diagnostic,
  type TextEdit,
} from "vscode-languageserver";
import { conversionsAt } from "../../../editing/conversions";
import type { Edit } from "../../../editing/edits";
import { mayMissUses } from "../../../editing/piped-file";
import { PipewrightError } from "../../../compiler/errors";
import { mayBePiped } from "../../../project/projections";
import { settingsFor } from "../../../project/settings";
import { fileNameOf } from "../file-names";
import { Positions, type MappedFile } from "../mapping";
import { withImports, type Features, type Question } from "../question";
import { diagnosticOf, findings } from "./diagnostics";
import { compare } from "./places";
import { editInSource } from "./workspace-edits";

type Asked = Question<CodeActionParams>;

async function codeActions(question: Asked): Promise<CodeAction[]> {
  const { file, params } = question;
  const fixes =
    file && isWanted(params, CodeActionKind.QuickFix) ? warningFixes(question, file) : [];
  const refactorings = conversions(question);
  const found = file ? await askInText(question, file) : await question.forward<CodeAction[]>();
  const safe = (found ?? []).flatMap((action) => {
    const edit =
      action.edit && editInSource(action.edit, (uri, edits) => safeEdits(question, uri, edits));
    return edit === null ? [] : { ...action, edit };
  });
  return [...fixes, ...safe, ...refactorings];
}

function isWanted({ context: { only } }: CodeActionParams, kind: string): boolean {
  return only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true;
}

/** The server finds a fix by the place of its own diagnostic, which may be far from the one shown. */
async function askInText(
  question: Asked,
  { piped, checked }: MappedFile,
): Promise<CodeAction[] | undefined> {
  if (!piped.isWhole) return undefined;
  const { range, context } = question.params;
  const known = context.diagnostics.length > 0 ? await findings(question) : [];
  const asked = known.filter(({ shown }) => context.diagnostics.some((one) => isSame(one, shown)));
  const diagnostics = asked.flatMap(({ original }) => original ?? []);

  const selection = checked.view.rangeToText(checked.source.offsetsOf(range));
  const cursor = checked.toText(range.start);
  const actions = await question.forward<CodeAction[]>({
    range: selection ? checked.text.rangeAt(selection) : { start: cursor, end: cursor },
    context: { ...context, diagnostics },
  });
  return actions?.map((action) => ({
    ...action,
    title: checked.view.inUsersWords(action.title),
    diagnostics: action.diagnostics?.flatMap(
      (fixed) => asked.find(({ original }) => original && isSame(original, fixed))?.shown ?? [],
    ),
  }));
}

function isSame(a: Diagnostic, b: Diagnostic): boolean {
  return String(a.code) === String(b.code) && compare(a.range.start, b.range.start) === 0;
}

function safeEdits(question: Asked, uri: string, edits: TextEdit[]): TextEdit[] | null {
  const file = question.fileAt(uri);
  const moved = file
    ? file.checked.moveEdits(edits, (inText) => file.piped.safeEdits(inText))
    : edits;
  const broken = [...question.files.values()].flatMap(({ piped }) => (piped.isWhole ? [] : piped));
  if (!moved || broken.length === 0) return moved;

  const { documents, closedFiles } = question.workspace;
  const fileName = fileNameOf(uri);
  const source =
    documents.editorDocument(fileName)?.getText() ?? closedFiles.disk.read(fileName) ?? "";
  return mayMissUses(source, new Positions(source).editsFrom(moved), broken) ? null : moved;
}

function warningFixes({ params }: Asked, file: MappedFile): CodeAction[] {
  const { source } = file.checked;
  const { start, end } = source.offsetsOf(params.range);
  return file.piped.warnings().flatMap((warning) => {
    const diagnostic = diagnosticOf(file, warning);
    const isAsked =
      (warning.start <= end && start <= warning.end) ||
      params.context.diagnostics.some((one) => isSame(one, diagnostic));
    return (isAsked ? warning.fixes : []).map((fix, index) => ({
      ...actionOf(params, source, fix),
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred: index === 0,
    }));
  });
}

/** These are offered in a file without pipes too. */
function conversions({ params, workspace, fileName = "" }: Asked): CodeAction[] {
  const text = workspace.documents.editorDocument(fileName)?.getText();
  const mayBeWanted =
    params.context.only?.some((kind) => kind.startsWith(CodeActionKind.Refactor)) ?? true;
  if (text === undefined || !mayBePiped(fileName) || !mayBeWanted) return [];
  const source = new Positions(text);
  try {
    const settings = settingsFor(fileName, workspace.projector.optionsFor(fileName));
    return conversionsAt(text, fileName, settings, source.offsetAt(params.range.start))
      .filter(({ kind }) => isWanted(params, kind))
      .map((conversion) => ({ ...actionOf(params, source, conversion), kind: conversion.kind }));
  } catch (error) {
    // Wrong options are reported in the files that have pipes.
    if (error instanceof PipewrightError) return [];
    throw error;
  }
}

function actionOf(
  { textDocument }: CodeActionParams,
  source: Positions,
  { title, edits }: { title: string; edits: Edit[] },
): CodeAction {
  return { title, edit: { changes: { [textDocument.uri]: source.textEdits(edits) } } };
}

/** Fixes and refactorings. Each is made whole in the source, or not offered. */
export const codeActionFeatures: Features = { "textDocument/codeAction": withImports(codeActions) };
