import { firstPast, itself } from "./search";

/** Both counted from 0. */
export interface Position {
  line: number;
  column: number;
}

export const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/;
const EVERY_LINE_BREAK = new RegExp(LINE_BREAK, "g");

/** Converts between offsets and positions, with the line breaks that JavaScript knows. */
export class Lines {
  private readonly starts: number[] = [0];
  /** The line last asked for, which is mostly the next one too. */
  private recent = 0;

  constructor(readonly text: string) {
    EVERY_LINE_BREAK.lastIndex = 0;
    while (EVERY_LINE_BREAK.test(text)) this.starts.push(EVERY_LINE_BREAK.lastIndex);
  }

  get count(): number {
    return this.starts.length;
  }

  startOf(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  textOf(line: number): string {
    return this.text.slice(this.startOf(line), this.startOf(line + 1)).replace(LINE_BREAK, "");
  }

  positionAt(offset: number): Position {
    const { starts, recent } = this;
    const isOnRecent = this.startOf(recent) <= offset && offset < this.startOf(recent + 1);
    const line = isOnRecent ? recent : firstPast(starts, offset, itself) - 1;
    this.recent = line;
    return { line, column: offset - this.startOf(line) };
  }

  offsetAt({ line, column }: Position): number {
    return this.startOf(line) + column;
  }
}

/** The line ending for new lines in `text`. */
export function newlineOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}
