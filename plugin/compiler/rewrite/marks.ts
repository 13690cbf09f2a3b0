import type { Node } from "../parse/nodes";
import { range, type Range } from "../text/code";
import { LINE_BREAK } from "../text/lines";
import { annotationOf, findCommentBefore } from "./comments";
import type { Context } from "./context";

/** Tells a bundler that it may drop the call after it, callee and all, if the result is not used. */
export const PURE_MARK = "/*#__PURE__*/ ";

const MARK_WORD = /[#@]__PURE__/;

/** The comment with a purity mark, among those right before `node`. */
export function markBefore(node: Node, { file, hasMarks }: Context): Range | undefined {
  return hasMarks ? findCommentBefore(file, node, MARK_WORD) : undefined;
}

/** Takes the mark before `node` from its place, to be written elsewhere. Empty if none is there. */
export function takeMark(node: Node, context: Context): string {
  const comment = markBefore(node, context);
  if (!comment) return "";
  const { file, source, edits } = context;
  const annotation = annotationOf(file, node);
  if (annotation?.start === comment.start) return edits.cut(annotation);

  const text = source.slice(comment.start, comment.end);
  if (text.startsWith("/*") && !LINE_BREAK.test(text)) return edits.cut(comment);
  // The comment's line breaks have to stay, so only the word is taken.
  const word = comment.start + text.search(MARK_WORD);
  return edits.cut(range(word, word + "#__PURE__".length)) && PURE_MARK;
}
