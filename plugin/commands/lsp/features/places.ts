import path from "node:path";
import type {
  Location,
  LocationLink,
  Position,
  Range,
  TextDocumentPositionParams,
} from "vscode-languageserver";
import { isHelpersFile } from "../../../project/projections";
import { fileNameOf } from "../file-names";
import type { Question } from "../question";

export function isHelpersUri(uri: string): boolean {
  const fileName = fileNameOf(uri).replaceAll(path.sep, "/");
  // A URI does not keep the case of a drive letter.
  return (
    isHelpersFile(fileName) ||
    isHelpersFile(fileName.replace(/^[a-z]/, (drive) => drive.toUpperCase()))
  );
}

/** Asks about the name at the cursor. Gives null on a topic and on pipe syntax. */
export async function askAboutName<Result>(
  question: Question<TextDocumentPositionParams>,
): Promise<Result | null> {
  const position = nameInText(question, question.params.position);
  return position && question.forward({ position });
}

export function nameInText({ file }: Question<unknown>, position: Position): Position | null {
  return file ? file.checked.nameToText(position) : position;
}

/** Null for a place that the user did not write. */
export function locationInSource(
  question: Question<unknown>,
  { uri, range }: Location,
): Location | null {
  if (isHelpersUri(uri)) return null;
  const file = question.fileAt(uri);
  const place = file ? file.checked.shown(range) : range;
  return place && { uri, range: place };
}

export function linkInSource(question: Question<unknown>, link: LocationLink): LocationLink | null {
  const { targetUri: uri, targetRange, originSelectionRange: origin } = link;
  const name = locationInSource(question, { uri, range: link.targetSelectionRange });
  return (
    name && {
      targetUri: uri,
      targetSelectionRange: name.range,
      targetRange: enclosing(
        question.fileAt(uri)?.checked.toSource(targetRange) ?? targetRange,
        name.range,
      ),
      originSelectionRange: (origin && question.file?.checked.toSource(origin)) ?? origin,
    }
  );
}

/** Leaves out the nulls, and the second copy of what a projection repeats. */
export function distinct<T>(items: (T | null)[]): T[] {
  const present = items.filter((item) => item !== null);
  return [...new Map(present.map((item) => [JSON.stringify(item), item])).values()];
}

/** The smallest range that holds both. Editors reject a symbol whose name lies outside of it. */
export function enclosing(a: Range, b: Range): Range {
  return {
    start: compare(a.start, b.start) <= 0 ? a.start : b.start,
    end: compare(a.end, b.end) >= 0 ? a.end : b.end,
  };
}

export function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}
