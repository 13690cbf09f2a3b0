import { forEachChild, type Node } from "../compiler/parse/nodes";
import { range } from "../compiler/text/code";
import type { Syntax } from "./syntax";

/** Whether the innermost call around a cursor may be one that stands for a step. */
export function isBetweenCalls({ pipelines, placeOf }: Syntax, offset: number): boolean {
  const holds = (node: Node): boolean => {
    const { start, end } = placeOf(node);
    return start <= offset && offset <= end;
  };
  const pending: Node[] = pipelines.flatMap(({ node }) => (holds(node) ? node : [])).slice(0, 1);
  if (pending.length === 0) return false;
  for (const node of pending) {
    const callee = calleeOf(node);
    const list = callee && placeOf(range(callee.end, node.end - 1));
    if (list && list.start < offset && offset <= list.end) return false;
    forEachChild(node, (child) => holds(child) && pending.push(child));
  }
  return true;
}

function calleeOf(node: Node): Node | undefined {
  if (node.type === "TaggedTemplateExpression") return node.tag;
  if (node.type === "JSXOpeningElement") return node.name;
  return "callee" in node ? node.callee : undefined;
}
