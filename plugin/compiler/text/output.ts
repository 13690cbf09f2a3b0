import type { Range } from "./code";
import { Rewritten, Slot } from "./rewritten";
import { Segments } from "./segments";

const PARTS_IN_A_CHUNK = 1000;

/** Gathers output text, with the source that each stretch of it copies or stands for. */
export class Output {
  private readonly segments = new Segments();
  private readonly slots: Slot[] = [];
  private text = "";
  private parts: string[] = [];

  constructor(private readonly source: string) {}

  get length(): number {
    return this.segments.outputLength;
  }

  copy(start: number, end: number): void {
    if (start >= end) return;
    this.segments.extend(end - start, start, end, true);
    this.append(this.source.slice(start, end));
  }

  write(text: string, { start, end }: Range): void {
    if (text === "") return;
    this.segments.extend(text.length, start, end, false);
    this.append(text);
  }

  /** The output from `start` on is the value that `origin` takes. */
  endSlot(start: number, origin: Range): void {
    this.slots.push(new Slot(start, this.length, origin));
  }

  finish(): Rewritten {
    return new Rewritten(this.source, this.text + this.parts.join(""), this.segments, this.slots);
  }

  // With `+=` alone, every small part would stay in memory until the text is first read.
  private append(text: string): void {
    if (this.parts.push(text) < PARTS_IN_A_CHUNK) return;
    this.text += this.parts.join("");
    this.parts = [];
  }
}
