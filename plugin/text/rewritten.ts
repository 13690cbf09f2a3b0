import type { Range } from "./code";
import { firstPast } from "./search";

/** A stretch of output. `start` and `end` are the source it copies, or else stands for. */
export class Segment implements Range {
  constructor(
    public at: number,
    public length: number,
    public start: number,
    public end: number,
    public copied: boolean,
  ) {}
}

/**
 * The range of output that a piped value fills, and the topic or step that takes the value. A whole
 * pipeline fills a slot too, whose origin is the pipeline.
 */
export class Slot implements Range {
  constructor(
    public start: number,
    public end: number,
    public origin: Range,
  ) {}
}

const outputStartOf = (segment: Segment): number => segment.at;

/** Output text, and the way from each of its offsets back to the source. */
export class Rewritten {
  constructor(
    readonly source: string,
    readonly text: string,
    readonly segments: readonly Segment[],
    readonly slots: readonly Slot[],
  ) {}

  /** The segment that holds the character at `offset`, or else the nearest one. */
  segmentAt(offset: number): Segment {
    const index = firstPast(this.segments, offset, outputStartOf);
    return this.segments[Math.max(0, index - 1)] as Segment;
  }

  /** Where something that starts at `offset` of the output starts in the source. */
  sourceStart(offset: number): number {
    const segment = this.segmentAt(offset);
    if (offset >= this.text.length) return this.source.length;
    return segment.copied ? segment.start + offset - segment.at : segment.start;
  }

  /** Where something that ends at `offset` of the output ends in the source. */
  sourceEnd(offset: number): number {
    const segment = this.segmentAt(offset - 1);
    return segment.copied ? segment.start + offset - segment.at : segment.end;
  }

  /** The same output, for a source in which each range lies elsewhere. */
  withSource(source: string, moved: (range: Range) => Range): Rewritten {
    const segments = this.segments.map((segment) => ({ ...segment, ...moved(segment) }));
    const slots = this.slots.map((slot) => ({ ...slot, origin: moved(slot.origin) }));
    return new Rewritten(source, this.text, segments, slots);
  }

  /** With new text at an offset up to which the output is a copy of the source. */
  withInsertion(offset: number, text: string): Rewritten {
    const { length } = text;
    const segments: Segment[] = [
      { at: 0, length: offset, start: 0, end: offset, copied: true },
      { at: offset, length, start: offset, end: offset, copied: false },
      ...this.segments.map(({ at, length: size, start, end, copied }) => {
        const cut = Math.max(0, offset - at);
        return { at: at + cut + length, length: size - cut, start: start + cut, end, copied };
      }),
    ].filter((segment) => segment.length > 0);
    const slots = this.slots.map(({ start, end, origin }) => ({
      start: start + length,
      end: end + length,
      origin,
    }));
    const output = this.text.slice(0, offset) + text + this.text.slice(offset);
    return new Rewritten(this.source, output, segments, slots);
  }
}

export function unchanged(source: string): Rewritten {
  const { length } = source;
  return new Rewritten(
    source,
    source,
    [{ at: 0, length, start: 0, end: length, copied: true }],
    [],
  );
}

/** The rewritings of consecutive parts of one source, as one. */
export function joined(parts: readonly Rewritten[]): Rewritten {
  let source = "";
  let text = "";
  const segments: Segment[] = [];
  for (const part of parts) {
    for (const { at, length, start, end, copied } of part.segments) {
      const shift = source.length;
      segments.push({
        at: at + text.length,
        length,
        start: start + shift,
        end: end + shift,
        copied,
      });
    }
    source += part.source;
    text += part.text;
  }
  return new Rewritten(source, text, segments, []);
}
