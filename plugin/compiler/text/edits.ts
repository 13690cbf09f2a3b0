import { Attributed, isList, type Code, type Range } from "./code";
import { Output } from "./output";
import type { Rewritten } from "./rewritten";
import { firstPast } from "./search";
import { skipTrivia } from "./trivia";

class Edit implements Range {
  /** Set while the edit is printed, so that its code can copy the very range it replaces. */
  open = false;
  /** The edit before this one that has the same start. */
  earlier: Edit | undefined;

  constructor(
    readonly start: number,
    readonly end: number,
    readonly code: Code,
    readonly order: number,
  ) {}
}

const startOf = (edit: Edit): number => edit.start;

const outerFirst = (a: Edit, b: Edit): number =>
  a.start - b.start || b.end - a.end || b.order - a.order;

const OPENING_LENGTH = 10;

/**
 * Replacements of ranges of a source. They nest: a replacement may copy ranges, in any order and
 * any number of times, and the edits inside those apply. Of two edits of one range, the later
 * one is the outer.
 */
export class Edits {
  private all: Edit[] = [];
  private latestByStart = new Map<number, Edit>();
  private indexed = 0;
  private readonly cutStarts = new Set<number>();
  private readonly output: Output;
  private printed = 0;

  constructor(readonly source: string) {
    this.output = new Output(source);
  }

  replace({ start, end }: Range, code: Code): void {
    this.all.push(new Edit(start, end, code, this.all.length));
  }

  /** Removes a range, and gives its text for use elsewhere. A second call gives nothing. */
  cut(part: Range): string {
    if (this.cutStarts.has(part.start)) return "";
    this.cutStarts.add(part.start);
    this.replace(part, "");
    return this.source.slice(part.start, part.end);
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
    let edit = this.latestAt(code.start);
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

  /** Prints the source up to `end`, where no later edit may start, and lets go of the edits. */
  printUpTo(end: number): void {
    this.all.sort(outerFirst);
    this.copy(this.printed, end);
    this.printed = end;
    this.all = [];
    this.latestByStart = new Map();
    this.indexed = 0;
  }

  apply(): Rewritten {
    this.printUpTo(this.source.length);
    return this.output.finish();
  }

  // Many files never ask, so the index is kept up only here.
  private latestAt(start: number): Edit | undefined {
    const index = this.latestByStart;
    for (let edit; (edit = this.all[this.indexed]); this.indexed++) {
      edit.earlier = index.get(edit.start);
      index.set(edit.start, edit);
    }
    return index.get(start);
  }

  private copy(start: number, end: number): void {
    const { all, output } = this;
    let position = start;
    let index = firstPast(all, start - 1, startOf);
    for (let edit; (edit = all[index]) && edit.start < end; index++) {
      if (edit.open || edit.start < position || edit.end > end) continue;
      output.copy(position, edit.start);
      edit.open = true;
      this.print(edit.code, edit);
      edit.open = false;
      position = edit.end;
    }
    output.copy(position, end);
  }

  private print(code: Code, origin: Range): void {
    const { output } = this;
    if (typeof code === "string") {
      output.write(code, origin);
    } else if (isList(code)) {
      for (const part of code) this.print(part, origin);
    } else if (code instanceof Attributed) {
      const start = output.length;
      this.print(code.code, code.origin);
      if (code.isSlot) output.endSlot(start, code.origin);
    } else {
      this.copy(code.start, code.end);
    }
  }
}
