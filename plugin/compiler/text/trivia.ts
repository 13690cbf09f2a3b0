import type { Range } from "./code";

const SPACE_OR_COMMENT = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const COMMENT_OR_BREAK = /\/\*[^]*?\*\/|(?:\/\/|<!--|-->).*|[\r\n\u2028\u2029]+[ \t]*/g;

/** The offset of the first token at or after `offset`. */
export function skipTrivia(source: string, offset: number): number {
  let position = (SPACE_OR_COMMENT.lastIndex = offset);
  while (SPACE_OR_COMMENT.test(source)) position = SPACE_OR_COMMENT.lastIndex;
  return position;
}

/**
 * The comments and line breaks in a range that the output otherwise drops. The range may hold
 * only keywords and punctuation, as nothing here knows a string from a comment.
 */
export function triviaIn(source: string, start: number, end: number): Range[] {
  const text = source.slice(start, end);
  const found: Range[] = [];
  if (text === " |> ") return found;
  COMMENT_OR_BREAK.lastIndex = 0;
  for (let match; (match = COMMENT_OR_BREAK.exec(text));) {
    const keepsSpace = match[0].startsWith("/") && text[match.index - 1] === " ";
    const first = start + match.index - (keepsSpace ? 1 : 0);
    const last = start + COMMENT_OR_BREAK.lastIndex;
    const previous = found.at(-1);
    if (previous && previous.end >= first) previous.end = last;
    else found.push({ start: first, end: last });
  }
  return found;
}
