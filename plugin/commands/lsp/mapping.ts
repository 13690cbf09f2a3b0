import type * as lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Edit } from "../../compiler/text/changes";
import type { PipedFile } from "../../editing/piped-file";
import type { View } from "../../editing/view";
import { range, type Range } from "../../compiler/text/code";

/** Converts between offsets in a text and the protocol's lines and characters. */
export class Positions {
  private readonly document: TextDocument;

  constructor(text: string) {
    this.document = TextDocument.create("", "", 0, text);
  }

  offsetAt(position: lsp.Position): number {
    return this.document.offsetAt(position);
  }

  positionAt(offset: number): lsp.Position {
    return this.document.positionAt(offset);
  }

  offsetsOf({ start, end }: lsp.Range): Range {
    return range(this.offsetAt(start), this.offsetAt(end));
  }

  rangeAt({ start, end }: Range): lsp.Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  editsFrom(edits: lsp.TextEdit[]): Edit[] {
    return edits.map((edit) => ({ ...this.offsetsOf(edit.range), text: edit.newText }));
  }

  textEdits(edits: Edit[]): lsp.TextEdit[] {
    return edits.map((edit) => ({ range: this.rangeAt(edit), newText: edit.text }));
  }
}

/** A `View`, in the protocol's positions. Each method does what its namesake there does. */
export class Mapping {
  readonly source: Positions;
  readonly text: Positions;

  constructor(readonly view: View) {
    this.source = new Positions(view.source);
    this.text = new Positions(view.text);
  }

  toText(position: lsp.Position): lsp.Position {
    return this.text.positionAt(this.view.toText(this.source.offsetAt(position)));
  }

  nameToText(position: lsp.Position): lsp.Position | null {
    const offset = this.view.nameToText(this.source.offsetAt(position));
    return offset === null ? null : this.text.positionAt(offset);
  }

  toSource(span: lsp.Range): lsp.Range {
    return this.source.rangeAt(this.view.toSource(this.text.offsetsOf(span)));
  }

  shown(span: lsp.Range): lsp.Range | null {
    const place = this.view.shown(this.text.offsetsOf(span));
    return place && this.source.rangeAt(place);
  }

  exact(span: lsp.Range): lsp.Range | null {
    const place = this.view.exact(this.text.offsetsOf(span));
    return place && this.source.rangeAt(place);
  }

  /** Moves edits by one of the rules that take and give offsets. */
  moveEdits(edits: lsp.TextEdit[], rule: (edits: Edit[]) => Edit[] | null): lsp.TextEdit[] | null {
    const moved = rule(this.text.editsFrom(edits));
    return moved && this.source.textEdits(moved);
  }
}

/** One version of a file with pipes. */
export class MappedFile {
  readonly checked: Mapping;

  constructor(
    readonly fileName: string,
    readonly piped: PipedFile,
  ) {
    this.checked = new Mapping(piped.checked);
  }

  get shape(): Mapping {
    return new Mapping(this.piped.shape);
  }

  /** See `PipedFile.smallEdits`. */
  smallEdits(edits: lsp.TextEdit[]): lsp.TextEdit[] | null {
    return this.checked.moveEdits(edits, (inText) => this.piped.smallEdits(inText));
  }
}
