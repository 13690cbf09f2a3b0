import type { Range } from "./code";
import { firstIndex } from "./search";

/** A stretch of output. `start` and `end` are the source it copies, or else stands for. */
export interface Segment extends Range {
  at: number;
  length: number;
  copied: boolean;
}

/** The range of output that a piped value fills, and the topic or step that takes the value. */
export interface Slot extends Range {
  origin: Range;
}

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
    const index = firstIndex(this.segments, (segment) => segment.at > offset);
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
