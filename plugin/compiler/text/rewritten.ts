import type { Range } from "./code";
import { Segments, type Segment } from "./segments";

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

/** Output text, and the way from each of its offsets back to the source. */
export class Rewritten {
  constructor(
    readonly source: string,
    readonly text: string,
    readonly segments: Segments,
    readonly slots: readonly Slot[],
  ) {}

  /** The segment that holds the character at `offset`, or else the nearest one. */
  segmentAt(offset: number): Segment {
    return this.segments.find(offset);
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
    const segments = new Segments();
    for (const segment of this.segments) {
      const { start, end } = moved(segment);
      segments.add(segment.length, start, end, segment.copied);
    }
    const slots = this.slots.map(({ start, end, origin }) => new Slot(start, end, moved(origin)));
    return new Rewritten(source, this.text, segments, slots);
  }

  /** With new text at an offset up to which the output is a copy of the source. */
  withInsertion(offset: number, text: string): Rewritten {
    const { length } = text;
    const segments = new Segments();
    if (offset > 0) segments.add(offset, 0, offset, true);
    segments.add(length, offset, offset, false);
    for (const { at, length: size, start, end, copied } of this.segments) {
      const cut = Math.max(0, offset - at);
      if (size > cut) segments.add(size - cut, start + cut, end, copied);
    }
    const slots = this.slots.map(
      ({ start, end, origin }) => new Slot(start + length, end + length, origin),
    );
    const output = this.text.slice(0, offset) + text + this.text.slice(offset);
    return new Rewritten(this.source, output, segments, slots);
  }
}

export function unchanged(source: string): Rewritten {
  const segments = new Segments();
  segments.add(source.length, 0, source.length, true);
  return new Rewritten(source, source, segments, []);
}

/** The rewritings of consecutive parts of one source, as one. */
export function joined(parts: readonly Rewritten[]): Rewritten {
  let source = "";
  let text = "";
  const segments = new Segments();
  for (const part of parts) {
    for (const { length, start, end, copied } of part.segments) {
      segments.add(length, start + source.length, end + source.length, copied);
    }
    source += part.source;
    text += part.text;
  }
  return new Rewritten(source, text, segments, []);
}
