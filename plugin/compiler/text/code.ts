/** Offsets in UTF-16 code units; `end` is excluded. Every syntax node is one. */
export interface Range {
  start: number;
  end: number;
}

/**
 * Output in the making: new text, a range of the source to copy (with the edits inside it
 * applied), or a list of those.
 */
export type Code = string | Range | Attributed | readonly Code[];

/** Code whose new text maps back to `origin`. */
export class Attributed {
  constructor(
    readonly origin: Range,
    readonly code: Code,
    /** The code is a piped value, standing where `origin` takes it. */
    readonly isSlot: boolean,
  ) {}
}

export function from(origin: Range, code: Code): Code {
  return new Attributed(origin, code, false);
}

export function slot(origin: Range, code: Code): Code {
  return new Attributed(origin, code, true);
}

export function range(start: number, end: number): Range {
  return { start, end };
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function isList(code: Code): code is readonly Code[] {
  return Array.isArray(code);
}
