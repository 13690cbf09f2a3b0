import type { Range } from "./code";
import { Rewritten, Segment, Slot } from "./rewritten";

/** Gathers output text, with the source that each stretch of it copies or stands for. */
export class Output {
  private readonly segments: Segment[] = [];
  private readonly slots: Slot[] = [];
  private last: Segment | undefined;
  private text = "";

  constructor(private readonly source: string) {}

  get length(): number {
    return this.text.length;
  }

  copy(start: number, end: number): void {
    if (start >= end) return;
    const { last } = this;
    if (last?.copied && last.end === start) {
      last.length += end - start;
      last.end = end;
    } else {
      this.startSegment(end - start, start, end, true);
    }
    this.text += this.source.slice(start, end);
  }

  write(text: string, { start, end }: Range): void {
    if (text === "") return;
    const { last } = this;
    if (last?.copied === false && last.start === start && last.end === end) {
      last.length += text.length;
    } else {
      this.startSegment(text.length, start, end, false);
    }
    this.text += text;
  }

  /** The output from `start` on is the value that `origin` takes. */
  endSlot(start: number, origin: Range): void {
    this.slots.push(new Slot(start, this.length, origin));
  }

  finish(): Rewritten {
    return new Rewritten(this.source, this.text, this.segments, this.slots);
  }

  private startSegment(length: number, start: number, end: number, copied: boolean): void {
    this.last = new Segment(this.length, length, start, end, copied);
    this.segments.push(this.last);
  }
}
