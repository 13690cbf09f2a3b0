import type { Position, Range as LspRange } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Projection } from "../../../compiler/targets/check/projection";
import { range, type Range } from "../../../compiler/text/code";
import { Lines } from "../../../compiler/text/lines";
import { View } from "../../../editing/view";

const WORD_PART = /[\p{ID_Continue}$]/u;

/** One version of a piped module or component, in the positions of the language server protocol. */
export class ProjectedFile {
  readonly view: View;
  private readonly textLines: Lines;
  private readonly offsetsInText = new WeakMap<Position, number>();

  constructor(readonly projection: Projection) {
    this.view = new View(projection);
    this.textLines = new Lines(projection.text);
  }

  offsetAt({ line, character }: Position): number {
    return this.projection.sourceLines.offsetAt({ line, column: character });
  }

  rangeAt({ start, end }: Range): LspRange {
    const { sourceLines } = this.projection;
    return { start: positionIn(sourceLines, start), end: positionIn(sourceLines, end) };
  }

  toText(position: Position): Position {
    return positionIn(this.textLines, this.view.toText(this.offsetAt(position)));
  }

  toSource(position: Position): Position {
    // The server's way to say that its own generated code is meant.
    if (position.line < 0) return position;
    const offset = this.textLines.offsetAt({ line: position.line, column: position.character });
    const { rewritten, sourceLines } = this.projection;
    const moved = positionIn(
      sourceLines,
      this.isEnd(offset) ? rewritten.sourceEnd(offset) : rewritten.sourceStart(offset),
    );
    this.offsetsInText.set(moved, offset);
    return moved;
  }

  /** What a range was in our text, if both of its ends came from `toSource`. */
  spanInText({ start, end }: LspRange): Range | undefined {
    const [first, last] = [this.offsetsInText.get(start), this.offsetsInText.get(end)];
    if (first === undefined || last === undefined) return undefined;
    return range(Math.min(first, last), Math.max(first, last));
  }

  /** The server moves each end of a range by itself. Where two pieces meet, a name decides. */
  private isEnd(offset: number): boolean {
    const { projection } = this;
    if (offset === 0 || !projection.isCopied(offset - 1)) return false;
    return !projection.isCopied(offset) || WORD_PART.test(projection.text.charAt(offset - 1));
  }
}

/** The newest version of each piped file that the server has read. */
export class ProjectedFiles {
  private readonly files = new Map<string, ProjectedFile | undefined>();

  record(filename: string, projection: Projection | null): ProjectedFile | undefined {
    const file = projection ? new ProjectedFile(projection) : undefined;
    this.files.set(URI.file(filename).toString(), file);
    return file;
  }

  get(uri: string): ProjectedFile | undefined {
    return this.files.get(URI.parse(uri).toString());
  }
}

function positionIn(lines: Lines, offset: number): Position {
  const { line, column } = lines.positionAt(offset);
  return { line, character: column };
}
