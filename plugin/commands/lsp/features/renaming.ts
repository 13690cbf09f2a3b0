import {
  LSPErrorCodes,
  ResponseError,
  type PrepareRenameParams,
  type Range,
  type RenameFilesParams,
  type RenameParams,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import path from "node:path";
import { fileNameOf } from "../file-names";
import type { MappedFile } from "../mapping";
import { withAllFiles, withImports, type Features, type Question } from "../question";
import { nameInText } from "./places";
import { editInSource } from "./workspace-edits";

const PREPARE_RENAME = "textDocument/prepareRename";

interface Target {
  range: Range;
  placeholder: string;
}

function refusal(reason: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

function cursorInText(question: Question<PrepareRenameParams>): object {
  const position = nameInText(question, question.params.position);
  if (!position) throw refusal("There is no name to change here.");
  return { position };
}

/** The server has not seen what could not be parsed, so it would leave the uses there as they are. */
function requireAllUses({ files }: Question<unknown>, name: string): void {
  const broken = [...files.values()].find(({ piped }) => piped.leavesOut(name));
  if (!broken) return;
  const [fault] = broken.piped.projection.findings.faults;
  const { line, character } = broken.checked.source.positionAt(fault?.offset ?? 0);
  const place = `${broken.fileName}:${line + 1}:${character + 1}`;
  throw refusal(`Fix the syntax error at ${place} first: it may hide a use of \`${name}\`.`);
}

function wholeEdit(
  question: Question<unknown>,
  edit: WorkspaceEdit | null,
  isWanted: (file: MappedFile, edit: TextEdit) => boolean = () => true,
): WorkspaceEdit | null {
  if (!edit) return null;
  const moved = editInSource(question, edit, (files) =>
    files.map(({ uri, edits }) => {
      const file = question.fileAt(uri);
      return file ? file.smallEdits(edits.filter((one) => isWanted(file, one))) : edits;
    }),
  );
  if (!moved)
    throw refusal("This name is part of the pipe syntax, so it cannot be changed everywhere.");
  return moved;
}

async function prepareRename(question: Question<PrepareRenameParams>): Promise<Target | null> {
  const target = await question.forward<Target>(cursorInText(question));
  const { file } = question;
  if (!target || !file) return target;
  const range = file.checked.exact(target.range);
  return range && { ...target, range };
}

async function rename(question: Question<RenameParams>): Promise<WorkspaceEdit | null> {
  const cursor = cursorInText(question);
  const target = await question.forward<Target>(cursor, PREPARE_RENAME).catch(() => null);
  const edit = await question.forward<WorkspaceEdit>(cursor);
  if (target) requireAllUses(question, target.placeholder);
  return wholeEdit(question, edit);
}

async function renameFiles(question: Question<RenameFilesParams>): Promise<WorkspaceEdit | null> {
  const edit = await question.forward<WorkspaceEdit>();
  for (const { oldUri } of question.params.files)
    requireAllUses(question, path.parse(fileNameOf(oldUri)).name);
  // The server also moves the path in the comment that refers to our helpers.
  return wholeEdit(question, edit, (file, { range }) => file.checked.shown(range) !== null);
}

/** A rename is made everywhere, or refused with the reason. */
export const renamingFeatures: Features = {
  [PREPARE_RENAME]: withImports(prepareRename),
  "textDocument/rename": withAllFiles(rename),
  "workspace/willRenameFiles": withAllFiles(renameFiles),
};
