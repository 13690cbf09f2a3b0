import type { Node, Step } from "../parse/nodes";
import type { ParsedFile } from "../parse/parse";
import { range, type Range } from "../text/code";
import { LINE_BREAK } from "../text/lines";
import { endOf, firstPast } from "../text/search";
import { triviaIn } from "../text/trivia";

const ANNOTATION = /__PURE__|@type\b|@satisfies\b/;

/** The comment with nothing but white space between it and `offset`. */
export function commentBefore({ source, comments }: ParsedFile, offset: number): Range | undefined {
  const count = firstPast(comments, offset, endOf);
  if (count === 0) return undefined;
  const comment = comments[count - 1] as Range;
  return endOfTextBefore(source, offset, comment.end) === comment.end ? comment : undefined;
}

/** The last that matches, among the comments right before `node`. */
export function findCommentBefore(
  file: ParsedFile,
  node: Node,
  pattern: RegExp,
): Range | undefined {
  let comment = commentBefore(file, node.start);
  while (comment && !pattern.test(file.source.slice(comment.start, comment.end))) {
    comment = commentBefore(file, comment.start);
  }
  return comment;
}

/** Where the last token before `offset` ends, or 0. */
export function endOfTokenBefore(file: ParsedFile, offset: number): number {
  let position = offset;
  for (let comment; (comment = commentBefore(file, position));) position = comment.start;
  return endOfTextBefore(file.source, position, 0);
}

function endOfTextBefore(source: string, offset: number, limit: number): number {
  let position = offset;
  while (position > limit && /\s/.test(source.charAt(position - 1))) position--;
  return position;
}

/**
 * A comment that tools read as part of the expression after it, up to that expression. It has to
 * travel with it: left behind, a purity mark would let a bundler drop a call that it was not on.
 */
export function annotationOf(file: ParsedFile, node: Node): Range | undefined {
  const comment = commentBefore(file, node.start);
  if (!comment) return undefined;
  const text = file.source.slice(comment.start, node.start);
  if (!ANNOTATION.test(text) || LINE_BREAK.test(text)) return undefined;
  const applies = text.includes("__PURE__") || file.source[node.start] === "(";
  return applies ? range(comment.start, node.start) : undefined;
}

/** The comments and line breaks from `start` up to the step's body, apart from its test. */
export function gapBefore(file: ParsedFile, start: number, { test, body }: Step): Range[] {
  if (!test) return gapUpTo(file, start, body);
  return [...gapUpTo(file, start, test), ...gapUpTo(file, test.end, body)];
}

function gapUpTo(file: ParsedFile, start: number, node: Node): Range[] {
  return triviaIn(file.source, start, (annotationOf(file, node) ?? node).start);
}
