import { withWrappers, type Node } from "../parse/nodes";

/** The uses that can tell a reference, such as `o.m`, from its value. */
export type Usage = "callee" | "delete" | "typeof" | "value";

export function usageOf(node: Node): Usage {
  const outer = withWrappers(node);
  const { parent } = outer;
  switch (parent?.type) {
    case "CallExpression":
    case "OptionalCallExpression":
      return parent.callee === outer ? "callee" : "value";
    case "TaggedTemplateExpression":
    case "Decorator":
      return "callee";
    case "PipelineStep":
      return parent.bare && !parent.spread && parent.body === outer ? "callee" : "value";
    case "UnaryExpression":
      return parent.operator === "delete" || parent.operator === "typeof"
        ? parent.operator
        : "value";
    default:
      return "value";
  }
}

/** An argument, an element or a template part: any expression but a sequence may stand there. */
export function isListItem(node: Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression":
      return parent.callee !== node;
    case "ArrayExpression":
    case "SpreadElement":
    case "TemplateLiteral":
      return true;
    default:
      return false;
  }
}

/** The `a` of `new a.b.c()`, where a call would take the arguments of the `new`. */
export function leadsNewCallee(node: Node): boolean {
  let child = node;
  while (child.parent?.start === node.start) child = child.parent;
  return child.parent?.type === "NewExpression" && child.parent.callee === child;
}
