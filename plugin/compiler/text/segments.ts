import type { Range } from "./code";

/** A stretch of output. `start` and `end` are the source it copies, or else stands for. */
export interface Segment extends Range {
  at: number;
  length: number;
  copied: boolean;
}

const enum Field {
  At,
  Start,
  End,
  Copied,
  Count,
}

/**
 * The segments of an output, in order and without gaps. There are several for each step, so they
 * are kept as numbers, which the garbage collector need not follow.
 */
export class Segments {
  private fields = new Int32Array(4 * Field.Count);
  count = 0;
  /** Where the last segment ends. */
  outputLength = 0;

  add(length: number, start: number, end: number, copied: boolean): void {
    const base = this.count++ * Field.Count;
    if (base === this.fields.length) {
      const full = this.fields;
      this.fields = new Int32Array(Math.max(256, 2 * base));
      this.fields.set(full);
    }
    const { fields } = this;
    fields[base + Field.At] = this.outputLength;
    fields[base + Field.Start] = start;
    fields[base + Field.End] = end;
    fields[base + Field.Copied] = Number(copied);
    this.outputLength += length;
  }

  /** Like `add`, but the last segment grows instead if this one carries it on. */
  extend(length: number, start: number, end: number, copied: boolean): void {
    const last = this.count - 1;
    const carriesOn =
      last >= 0 &&
      this.read(last, Field.Copied) === Number(copied) &&
      (copied
        ? this.read(last, Field.End) === start
        : this.read(last, Field.Start) === start && this.read(last, Field.End) === end);
    if (!carriesOn) return this.add(length, start, end, copied);
    this.fields[last * Field.Count + Field.End] = end;
    this.outputLength += length;
  }

  get(index: number): Segment {
    const at = this.read(index, Field.At);
    const next = index + 1 < this.count ? this.read(index + 1, Field.At) : this.outputLength;
    return {
      at,
      length: next - at,
      start: this.read(index, Field.Start),
      end: this.read(index, Field.End),
      copied: this.read(index, Field.Copied) === 1,
    };
  }

  /** The segment that holds the character at `offset`, or else the nearest one. */
  find(offset: number): Segment {
    let low = 0;
    let high = this.count - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.read(middle, Field.At) > offset) high = middle - 1;
      else low = middle;
    }
    return this.get(low);
  }

  /** The segments whose source holds `offset`, or ends there. */
  touching(offset: number): Segment[] {
    const found: Segment[] = [];
    for (let index = 0; index < this.count; index++) {
      if (this.read(index, Field.Start) <= offset && offset <= this.read(index, Field.End)) {
        found.push(this.get(index));
      }
    }
    return found;
  }

  *[Symbol.iterator](): Generator<Segment> {
    for (let index = 0; index < this.count; index++) yield this.get(index);
  }

  private read(index: number, field: Field): number {
    return this.fields[index * Field.Count + field] as number;
  }
}
