import type * as lsp from "vscode-languageserver";
import type { MappedFile, Mapping } from "../mapping";
import type { Feature, Features, Question } from "../question";
import { compare, distinct, enclosing } from "./places";

interface Cursors {
  position?: lsp.Position;
  positions?: lsp.Position[];
  range?: lsp.Range;
}

type Move<Result> = (result: Result, shape: Mapping, file: MappedFile, uri: string) => unknown;

/** A feature that asks about the shape text of a piped file, and moves the answer with `move`. */
function onShape<Result>(move: Move<Result>): Feature {
  return async (question: Question<Cursors & { textDocument: lsp.TextDocumentIdentifier }>) => {
    const { file, method, params, token } = question;
    if (!file) return question.forward();
    const { shape } = file;
    const { position, positions, range } = params;
    const inText = {
      ...params,
      position: position && shape.toText(position),
      positions: positions?.map((one) => shape.toText(one)),
      range: range && { start: shape.toText(range.start), end: shape.toText(range.end) },
    };
    const result = await question.workspace.shapes.ask<Result>(file, method, inText, token);
    return result && move(result, shape, file, params.textDocument.uri);
  };
}

function nameInSource(name: string, place: lsp.Range, { view, text }: Mapping): string {
  return view.nameInSource(name, text.offsetAt(place.start));
}

function outline(symbols: lsp.DocumentSymbol[], shape: Mapping): lsp.DocumentSymbol[] {
  return symbols.map((symbol) => {
    const selectionRange = shape.toSource(symbol.selectionRange);
    return {
      ...symbol,
      name: nameInSource(symbol.name, symbol.selectionRange, shape),
      range: enclosing(shape.toSource(symbol.range), selectionRange),
      selectionRange,
      children: symbol.children && outline(symbol.children, shape),
    };
  });
}

function flatOutline(
  symbols: lsp.SymbolInformation[],
  shape: Mapping,
  uri: string,
): lsp.SymbolInformation[] {
  return symbols.map((symbol) => ({
    ...symbol,
    name: nameInSource(symbol.name, symbol.location.range, shape),
    containerName: symbol.containerName && shape.view.inUsersWords(symbol.containerName),
    location: { uri, range: shape.toSource(symbol.location.range) },
  }));
}

const symbols: Move<lsp.DocumentSymbol[] | lsp.SymbolInformation[]> = (found, shape, _, uri) =>
  found.every((symbol) => "location" in symbol)
    ? flatOutline(found, shape, uri)
    : outline(found, shape);

const folds: Move<lsp.FoldingRange[]> = (found, shape) =>
  found.flatMap((fold) => {
    const start = { line: fold.startLine, character: fold.startCharacter ?? 0 };
    const end = { line: fold.endLine, character: fold.endCharacter ?? 0 };
    const place = shape.shown({ start, end });
    if (!place) return [];
    // No line moves in the shape text.
    return {
      ...fold,
      startCharacter: fold.startCharacter && place.start.character,
      endCharacter: fold.endCharacter && place.end.character,
    };
  });

function selection(
  found: lsp.SelectionRange,
  shape: Mapping,
  inner?: lsp.Range,
): lsp.SelectionRange {
  const moved = shape.toSource(found.range);
  const range = inner ? enclosing(moved, inner) : moved;
  const parent = found.parent && selection(found.parent, shape, range);
  const isSame =
    parent && !compare(parent.range.start, range.start) && !compare(parent.range.end, range.end);
  return isSame ? parent : { range, parent };
}

const formatting = onShape<lsp.TextEdit[]>((edits, shape, { piped }) =>
  shape.moveEdits(edits, (inText) => piped.layoutEdits(inText)),
);

/** Outline, folding and formatting. They need no types, and read text in which nothing has moved. */
export const shapeFeatures: Features = {
  "textDocument/documentSymbol": onShape(symbols),
  "textDocument/foldingRange": onShape(folds),
  "textDocument/selectionRange": onShape<lsp.SelectionRange[]>((found, shape) =>
    found.map((one) => selection(one, shape)),
  ),
  "textDocument/linkedEditingRange": onShape<lsp.LinkedEditingRanges>((found, shape) => ({
    ...found,
    ranges: distinct(found.ranges.map((range) => shape.exact(range))),
  })),
  "textDocument/formatting": formatting,
  "textDocument/rangeFormatting": formatting,
  "textDocument/onTypeFormatting": formatting,
};
