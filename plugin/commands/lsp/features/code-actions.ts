import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Diagnostic,
  type TextEdit,
} from "vscode-languageserver";
import { conversionsAt } from "../../../editing/conversions";
import { safeEdits } from "../../../editing/safe-edits";
import type { Fix } from "../../../compiler/parse/fault";
import { PipewrightError } from "../../../compiler/errors";
import { plainText } from "../../../project/piped-file";
import { mayBePiped } from "../../../project/projections";
import { settingsFor } from "../../../project/settings";
import { fileNameOf } from "../file-names";
import { Positions, type MappedFile } from "../mapping";
import { withImports, type Features, type Question } from "../question";
import { findings, problemOf, type Finding } from "./diagnostics";
import { compare } from "./places";
import { editInSource, workspaceEdit, type FileEdits } from "./workspace-edits";

type Asked = Question<CodeActionParams>;

async function codeActions(question: Asked): Promise<CodeAction[]> {
  const { params } = question;
  const hasFixes = question.file && isWanted(params, CodeActionKind.QuickFix);
  const needsFindings = question.file && (hasFixes || params.context.diagnostics.length > 0);
  const known = needsFindings ? await findings(question) : [];
  const { file } = question;
  const fixes = file && hasFixes ? ownFixes(question, file, known) : [];
  const refactorings = conversions(question);
  const found = file
    ? await askInText(question, file, known)
    : await question.forward<CodeAction[]>();
  const safe = (found ?? []).flatMap((action) => {
    const edit =
      action.edit && editInSource(question, action.edit, (files) => carried(question, files));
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
  known: Finding[],
): Promise<CodeAction[] | undefined> {
  if (!piped.isWhole) return undefined;
  const { range, context } = question.params;
  const asked = known.filter(({ shown }) => context.diagnostics.some((one) => isSame(one, shown)));
  const diagnostics = asked.flatMap(({ original }) => original ?? []);

  const selection = checked.view.rangeToText(checked.source.offsetsOf(range));
  const actions = await question.forward<CodeAction[]>({
    range: checked.text.rangeAt(selection),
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

function carried({ files, workspace }: Asked, changes: FileEdits[]): TextEdit[][] | null {
  const { documents, closedFiles, projector } = workspace;
  const sourceOf = (fileName: string): string =>
    documents.editorDocument(fileName)?.getText() ?? closedFiles.disk.read(fileName) ?? "";
  const texts = changes.map(({ uri, edits }) => {
    const filename = fileNameOf(uri);
    const mapping = files.get(filename)?.checked;
    const source = mapping?.source ?? new Positions(sourceOf(filename));
    return { filename, source, edits: (mapping?.text ?? source).editsFrom(edits) };
  });
  const { edits } = safeEdits(texts, {
    piped: (fileName) => files.get(fileName)?.piped,
    plain: (fileName) =>
      plainText(fileName, sourceOf(fileName), () => projector.optionsFor(fileName)),
    incomplete: () => [...files.values()].flatMap(({ piped }) => (piped.isWhole ? [] : piped)),
  });
  return edits ? texts.map(({ source }, index) => source.textEdits(edits[index] ?? [])) : null;
}

function ownFixes(question: Asked, { piped, checked }: MappedFile, known: Finding[]): CodeAction[] {
  const { source } = checked;
  const { range, context } = question.params;
  const { start, end } = source.offsetsOf(range);
  return known.flatMap(({ shown }) => {
    const problem = problemOf(source, shown);
    const isAsked =
      (problem.start <= end && start <= problem.end) ||
      context.diagnostics.some((one) => isSame(one, shown));
    return (isAsked ? piped.fixesFor(problem) : []).map((fix, index) => ({
      ...actionOf(question, source, fix),
      kind: CodeActionKind.QuickFix,
      diagnostics: [shown],
      isPreferred: index === 0,
    }));
  });
}

/** These are offered in a file without pipes too. */
function conversions(question: Asked): CodeAction[] {
  const { params, workspace, fileName = "" } = question;
  const text = workspace.documents.editorDocument(fileName)?.getText();
  const mayBeWanted =
    params.context.only?.some((kind) => kind.startsWith(CodeActionKind.Refactor)) ?? true;
  if (text === undefined || !mayBePiped(fileName) || !mayBeWanted) return [];
  const source = new Positions(text);
  try {
    const settings = settingsFor(fileName, workspace.projector.optionsFor(fileName));
    return conversionsAt(text, fileName, settings, source.offsetAt(params.range.start))
      .filter(({ kind }) => isWanted(params, kind))
      .map((conversion) => ({ ...actionOf(question, source, conversion), kind: conversion.kind }));
  } catch (error) {
    // Wrong options are reported in the files that have pipes.
    if (error instanceof PipewrightError) return [];
    throw error;
  }
}

function actionOf(question: Asked, source: Positions, { title, edits }: Fix): CodeAction {
  const { uri } = question.params.textDocument;
  return { title, edit: workspaceEdit(question, [{ uri, edits: source.textEdits(edits) }]) };
}

/** Fixes and refactorings. Each is made whole in the source, or not offered. */
export const codeActionFeatures: Features = { "textDocument/codeAction": withImports(codeActions) };
