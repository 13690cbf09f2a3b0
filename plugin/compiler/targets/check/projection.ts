import { contains, range, type Range } from "../../text/code";
import { Lines } from "../../text/lines";
import type { Rewritten, Slot } from "../../text/rewritten";
import type { Directive } from "./directives";
import type { CurriedStep } from "./curried-errors";
import { HELPER_PREFIX, THEN_METHOD } from "./helper-calls";

export interface Fault {
  reason: string;
  offset: number;
}

/** All ranges and offsets here are in the source. */
export interface Findings {
  faults: Fault[];
  /** The file could not be projected, so what the checker says about it means nothing. */
  isUnreadable?: boolean;
  directives?: Directive[];
  curriedSteps?: CurriedStep[];
  /** Each pipeline, with the offsets of its operators. */
  pipelines?: (Range & { operators: number[] })[];
  temporaries?: RegExp;
  topicToken?: string;
}

/** The text that a checker reads, and the ways between it and the source. */
export class Projection {
  readonly text: string;
  readonly source: string;
  private knownLines: Lines | undefined;

  constructor(
    readonly rewritten: Rewritten,
    readonly findings: Findings,
  ) {
    this.text = rewritten.text;
    this.source = rewritten.source;
  }

  get sourceLines(): Lines {
    return (this.knownLines ??= new Lines(this.source));
  }

  isCopied(offset: number): boolean {
    return this.rewritten.segmentAt(offset).copied;
  }

  /** The source of a range that is copied in one piece, and so is safe to edit; or else null. */
  exactSource({ start, end }: Range): Range | null {
    const candidates = start === end ? [start, start - 1] : [start];
    for (const offset of candidates) {
      const segment = this.rewritten.segmentAt(offset);
      if (segment.copied && start >= segment.at && end <= segment.at + segment.length) {
        return range(segment.start + start - segment.at, segment.start + end - segment.at);
      }
    }
    return null;
  }

  /** The source that a range stands for. A piped value at its edge counts as its topic. */
  toSource(span: Range): Range {
    const exact = this.exactSource(span);
    if (exact) return exact;
    const inside = this.rewritten.slots.filter(
      (slot) => contains(span, slot) && slot.end - slot.start < span.end - span.start,
    );
    // Of slots that share an edge, the outermost was recorded last.
    const start =
      inside.findLast((slot) => slot.start === span.start)?.origin.start ??
      this.rewritten.sourceStart(span.start);
    const end =
      inside.findLast((slot) => slot.end === span.end)?.origin.end ??
      this.rewritten.sourceEnd(span.end);
    return range(start, span.start === span.end ? start : Math.max(start, end));
  }

  /** The outermost slot that `span` fills, parentheses aside; `partly` lets it end early. */
  slotFilledBy(span: Range, partly = false): Slot | undefined {
    const isPadding = (start: number, end: number): boolean =>
      /^[()\s]*$/.test(this.text.slice(start, end));
    return this.rewritten.slots.findLast(
      (slot) =>
        contains(slot, span) &&
        isPadding(slot.start, span.start) &&
        (partly || isPadding(span.end, slot.end)),
    );
  }

  /** The slot of the topic at a source offset. */
  topicAt(offset: number): Slot | undefined {
    return this.rewritten.slots.find(
      ({ origin: { start, end } }) =>
        start <= offset &&
        offset < end &&
        this.source.slice(start, end) === this.findings.topicToken,
    );
  }

  /** Where a cursor in the source stands in the text. */
  toText(offset: number): number {
    const around = this.rewritten.segments.touching(offset);
    const copies = around.filter((s) => s.copied);
    const followsToken = /[\w$.]/.test(this.source.charAt(offset - 1));
    const isAtWord = /[\w$]/.test(this.source.charAt(offset));
    const copy =
      copies.find((s) => (followsToken && !isAtWord ? offset > s.start : offset < s.end)) ??
      copies[0];
    if (copy) return copy.at + offset - copy.start;
    return around[0]?.at ?? this.text.length;
  }

  /** Replaces the names of temporaries in a message with the topic, and that of our link with `then`. */
  inUsersWords(message: string): string {
    const { temporaries, topicToken = "%" } = this.findings;
    const text = message.replaceAll(THEN_METHOD, "then");
    return temporaries ? text.replace(temporaries, topicToken) : text;
  }
}

/** Whether `text` has the name of a helper or a temporary in it. */
export function namesScaffolding(text: string, projection: Projection | null): boolean {
  return text.includes(HELPER_PREFIX) || (projection?.inUsersWords(text) ?? text) !== text;
}
