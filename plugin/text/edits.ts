import { Attributed, isList, type Code, type Range } from "./code";
import { Rewritten, type Segment, type Slot } from "./rewritten";
import { firstIndex } from "./search";
import { skipTrivia } from "./trivia";

interface Edit extends Range {
  code: Code;
  order: number;
  /** Set while the edit is printed, so that its code can copy the very range it replaces. */
  open: boolean;
  /** The edit before this one that has the same start. */
  earlier: Edit | undefined;
}

const OPENING_LENGTH = 10;

/**
 * Replacements of ranges of a source. They nest: a replacement may copy ranges, in any order and
 * any number of times, and the edits inside those apply. Of two edits of one range, the later
 * one is the outer.
 */
export class Edits {
  private readonly all: Edit[] = [];
  private readonly latestByStart = new Map<number, Edit>();

  constructor(readonly source: string) {}

  replace({ start, end }: Range, code: Code): void {
    const earlier = this.latestByStart.get(start);
    const edit = { start, end, code, order: this.all.length, open: false, earlier };
    this.all.push(edit);
    this.latestByStart.set(start, edit);
  }

  /** The first few characters that `code` prints, given the edits so far, past any comments. */
  openingOf(code: Code): string {
    if (typeof code === "string") return code.slice(skipTrivia(code, 0));
    if (code instanceof Attributed) return this.openingOf(code.code);
    if (isList(code)) {
      for (const part of code) {
        const opening = this.openingOf(part);
        if (opening) return opening;
      }
      return "";
    }
    let edit = this.latestByStart.get(code.start);
    while (edit && (edit.open || edit.end > code.end)) edit = edit.earlier;
    if (!edit) {
      const start = skipTrivia(this.source, code.start);
      return this.source.slice(start, Math.min(code.end, start + OPENING_LENGTH));
    }
    edit.open = true;
    const opening = this.openingOf(edit.code);
    edit.open = false;
    return opening;
  }

  apply(): Rewritten {
    const { source } = this;
    const edits = this.all.sort((a, b) => a.start - b.start || b.end - a.end || b.order - a.order);
    const segments: Segment[] = [];
    const slots: Slot[] = [];
    let text = "";

    function append(part: string, start: number, end: number, copied: boolean): void {
      if (part === "") return;
      const last = segments[segments.length - 1];
      const continuesLast =
        last?.copied === copied &&
        (copied ? last.end === start : last.start === start && last.end === end);
      if (continuesLast) {
        last.length += part.length;
        last.end = end;
      } else {
        segments.push({ at: text.length, length: part.length, start, end, copied });
      }
      text += part;
    }

    function copy({ start, end }: Range): void {
      let position = start;
      let index = firstIndex(edits, (edit) => edit.start >= start);
      for (let edit; (edit = edits[index]) && edit.start < end; index++) {
        if (edit.open || edit.start < position || edit.end > end) continue;
        append(source.slice(position, edit.start), position, edit.start, true);
        edit.open = true;
        print(edit.code, edit);
        edit.open = false;
        position = edit.end;
      }
      append(source.slice(position, end), position, end, true);
    }

    function print(code: Code, origin: Range): void {
      if (typeof code === "string") {
        append(code, origin.start, origin.end, false);
      } else if (isList(code)) {
        for (const part of code) print(part, origin);
      } else if (code instanceof Attributed) {
        const start = text.length;
        print(code.code, code.origin);
        if (code.isSlot) slots.push({ start, end: text.length, origin: code.origin });
      } else {
        copy(code);
      }
    }

    copy({ start: 0, end: source.length });
    return new Rewritten(source, text, segments, slots);
  }
}
