import { codeFrame } from "./text/code-frame";
import { Lines } from "./text/lines";

interface Place {
  filename?: string;
  source?: string;
  offset?: number;
}

/** A fault in the source or the options. Only a fault in the source has a position and a frame. */
export class PipewrightError extends Error {
  override readonly name: string = "PipewrightError";
  /** What is wrong, without the position and the frame that `message` adds. */
  readonly reason: string;
  readonly filename: string | undefined;
  /** Counted from 1. */
  readonly line: number | undefined;
  /** Counted from 1, in UTF-16 code units. */
  readonly column: number | undefined;
  /** The lines around the fault, with a caret under it. */
  readonly frame: string | undefined;

  constructor(reason: string, { filename, source, offset }: Place = {}) {
    super(filename === undefined ? reason : `${filename}: ${reason}`);
    this.reason = reason;
    this.filename = filename;
    if (source === undefined || offset === undefined) return;

    // Editors do not count a byte order mark as a column.
    const markLength = source.startsWith("\uFEFF") ? 1 : 0;
    const lines = new Lines(source.slice(markLength));
    const position = lines.positionAt(Math.max(0, offset - markLength));
    this.line = position.line + 1;
    this.column = position.column + 1;
    this.frame = codeFrame(lines, position);
    this.message = `${filename ?? "<input>"}:${this.line}:${this.column}: ${reason}\n${this.frame}`;
  }
}
