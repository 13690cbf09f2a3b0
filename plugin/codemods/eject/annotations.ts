// Comments that tools read as a part of the expression after them: purity marks and JSDoc casts.
import { textOf, type Source } from "../../compiler/analyze/source";
import type { Node } from "../../compiler/parse/nodes";
import { annotationOf, commentBefore } from "../../compiler/rewrite/comments";
import { range, type Range } from "../../compiler/text/code";

const PURITY_MARK = /^\/[/*]\s*[#@]__PURE__\s*(?:\*\/)?$/;

/** From the annotation of `node` up to `node`. Empty if it has none. */
export function leadOf(node: Node, file: Source): Range {
  const comment = commentBefore(file, node.start);
  const isMark = comment && PURITY_MARK.test(textOf(file, comment));
  return range(((isMark ? comment : annotationOf(file, node)) ?? node).start, node.start);
}

/** The annotation as it is written before `node` on the same line. */
export function annotationText(node: Node, file: Source): string {
  return textOf(file, leadOf(node, file))
    .replace(/^\/\/\s*(\S+)/, "/* $1 */")
    .replace(/\s+$/, " ");
}

export function isMarkedPure(node: Node, file: Source): boolean {
  return annotationText(node, file).includes("__PURE__");
}

/** Whether a bundler that drops a marked call would drop a value in the place of `topic` too. */
export function isUnderMark(topic: Node, body: Node, file: Source): boolean {
  for (let node = topic; node !== body.parent; node = node.parent as Node) {
    const isArgument = "arguments" in node && topic.start >= node.callee.end;
    if (!isArgument && isMarkedPure(node, file)) return true;
  }
  return false;
}
