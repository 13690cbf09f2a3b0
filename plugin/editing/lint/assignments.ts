import { settingsFrom } from "../../compiler/options";
import { dialectsFor } from "../../compiler/parse/dialects";
import { forEachChild, isFunction, type Node } from "../../compiler/parse/nodes";
import { parse } from "../../compiler/parse/parse";
import type { Projection } from "../../compiler/targets/check/projection";
import { SourceFault } from "../../compiler/parse/fault";
import { contains, type Range } from "../../compiler/text/code";

/** Whether a `return` or an arrow function assigns to nothing but our temporaries. */
export function assignsOnlyTemporaries(projection: Projection, span: Range): boolean {
  const targets: Node[] = [];
  function visit(node: Node): void {
    const isAround = contains(node, span);
    if (!isAround && (!contains(span, node) || isFunction(node))) return;
    if (!isAround && node.type === "AssignmentExpression") targets.push(node.left);
    forEachChild(node, visit);
  }
  const { text } = projection;
  try {
    visit(parse(text, settingsFrom({}, {}), dialectsFor(undefined, text)).program);
  } catch (error) {
    if (error instanceof SourceFault) return false;
    throw error;
  }
  return targets.every(({ start }) => !projection.isCopied(start));
}
