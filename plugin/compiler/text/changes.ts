import type { Range } from "./code";

export interface Edit extends Range {
  text: string;
}

export function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** The edits must not overlap. Those at one offset are made in their order. */
export function applyEdits(source: string, edits: readonly Edit[]): string {
  let result = "";
  let position = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    result += source.slice(position, start) + text;
    position = end;
  }
  return result + source.slice(position);
}

/** Where an offset lies once the edits are made. `side` says on which side of text put in there. */
export function offsetAfter(
  edits: readonly Edit[],
  offset: number,
  side: "before" | "after",
): number {
  let shift = 0;
  for (const { start, end, text } of edits) {
    if (start > offset || (start === offset && (side === "before" || end > start))) continue;
    if (end <= offset) shift += text.length - (end - start);
    else shift += start - offset + (side === "after" ? text.length : 0);
  }
  return offset + shift;
}
