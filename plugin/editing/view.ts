import { THEN_LINK } from "../compiler/targets/check/helper-calls";
import { namesScaffolding, type Projection } from "../compiler/targets/check/projection";
import type { Edit } from "../compiler/text/changes";
import { contains, range, type Range } from "../compiler/text/code";

const WORD_PART = /[\p{ID_Continue}$]/u;

/** A text that a language server reads in place of a file, and the ways between the two. */
export class View {
  readonly text: string;
  readonly source: string;

  constructor(readonly projection: Projection) {
    this.text = projection.text;
    this.source = projection.source;
  }

  /** Where a cursor stands in the text. */
  toText(offset: number): number {
    return this.projection.toText(offset);
  }

  /**
   * Where to ask about the name at a cursor. Null on a topic and on pipe syntax, as the text has
   * something else there.
   */
  nameToText(offset: number): number | null {
    const { projection, source } = this;
    const inText = this.toText(offset);
    const isWord = (at: number): boolean => WORD_PART.test(source.charAt(at));
    if (projection.topicAt(offset)) return null;
    if (!isWord(offset) && projection.topicAt(offset - 1)) return null;
    const isOwn = (shift: number): boolean =>
      this.exact(range(inText + shift, inText + shift + 1))?.start === offset + shift;
    if (isWord(offset)) return isOwn(0) ? inText : null;
    if (isWord(offset - 1)) return isOwn(-1) ? inText : null;
    if (/\s/.test(source.charAt(offset))) return null;
    // From punctuation, a server falls back on the word before it.
    return isOwn(0) && !WORD_PART.test(this.text.charAt(inText - 1)) ? inText : null;
  }

  /** A selection in the text: its copy, or else the smallest range with all that stands for it. */
  rangeToText(selection: Range): Range {
    const { segments, slots } = this.projection.rewritten;
    const selected = this.source.slice(selection.start, selection.end);
    const start = selection.end - selected.trimStart().length;
    const end = selection.start + selected.trimEnd().length;
    if (start >= end) return range(this.toText(selection.start), this.toText(selection.start));
    const copy = segments.touching(start).find((it) => it.copied && end <= it.end);
    if (copy) return range(copy.at + start - copy.start, copy.at + end - copy.start);

    const own = range(start, end);
    const whole = slots.findLast(({ origin }) => contains(own, origin) && contains(origin, own));
    if (whole) return range(whole.start, whole.end);
    const parts: Range[] = slots.filter(({ origin }) => contains(own, origin));
    // The declarations before a statement are no part of the first steps of its pipeline.
    const endsInside = slots.some(({ origin }) => origin.start === start && origin.end > end);
    for (const segment of segments) {
      const { at, copied, length } = segment;
      if (segment.end < start + Number(endsInside) || end <= segment.start) continue;
      if (copied && start < segment.end) {
        const last = Math.min(end, segment.end);
        parts.push(range(at + Math.max(0, start - segment.start), at + last - segment.start));
      } else if (!copied && contains(own, segment)) parts.push(range(at, at + length));
    }
    if (parts.length === 0) return range(this.toText(start), this.toText(start));
    return parts.reduce((a, b) => range(Math.min(a.start, b.start), Math.max(a.end, b.end)));
  }

  /** The source that any range stands for, such as a whole declaration. */
  toSource(span: Range): Range {
    return this.projection.toSource(span);
  }

  /** The source of a reference, symbol or fold; null if it starts in generated text. */
  shown(span: Range): Range | null {
    return this.projection.isCopied(span.start) ? this.toSource(span) : null;
  }

  /** The source of a token, or null unless the user wrote all of it. */
  exact(span: Range): Range | null {
    const place = this.projection.exactSource(span);
    // What a repair left out counts as copied, but is blank in the text.
    const isSame =
      place && this.source.slice(place.start, place.end) === this.text.slice(span.start, span.end);
    return isSame ? place : null;
  }

  /** Where one of the server's inlay hints belongs, or null if it is about generated text. */
  hintToSource(offset: number): number | null {
    // The name of a then-step's parameter is a helper's.
    if (this.text.slice(0, offset).trimEnd().endsWith(`${THEN_LINK}then(`)) return null;
    const around = this.exact(range(offset - 1, Math.min(offset + 1, this.text.length)));
    return around && around.start + 1;
  }

  /** Whether a completion or a label has the name of a helper or a temporary in it. */
  isGenerated(name: string): boolean {
    return namesScaffolding(name, this.projection);
  }

  /** A label, hover or signature, with the topic in the place of what stands for it. */
  inUsersWords(label: string): string {
    return this.projection.inUsersWords(label);
  }

  /**
   * The name of a symbol that starts at `offset`. A computed name is a copy of the text, in which a
   * whole pipeline may be masked.
   */
  nameInSource(name: string, offset: number): string {
    const start = name.startsWith("[") ? this.text.indexOf(name, offset) : -1;
    if (start < 0) return this.inUsersWords(name);
    const own = this.toSource(range(start, start + name.length));
    return this.source.slice(own.start, own.end);
  }

  /**
   * Moves edits to the source, each once, or gives null if one of them touches generated text or
   * would copy it. Whether the server was right to ask for them is for the guard to say.
   */
  editsToSource(edits: readonly Edit[]): Edit[] | null {
    const moved = new Map<string, Edit>();
    for (const edit of edits) {
      const place = this.exact(edit);
      if (!place || this.isGenerated(edit.text)) return null;
      // An import at the very top need not keep its distance from our reference comment.
      const text = place.start === 0 && edit.start > 0 ? edit.text.trimStart() : edit.text;
      moved.set(`${place.start}:${place.end}:${text}`, { ...place, text });
    }
    return [...moved.values()];
  }
}
