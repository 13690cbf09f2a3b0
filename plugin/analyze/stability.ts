import { isPrimitiveLiteral, unwrap, type Node } from "../parse/nodes";
import type { Names } from "./names";

/**
 * Evaluating `node` does nothing, and gives an equal value before or after any other code. The
 * caller makes sure that it has no topic inside.
 */
export function isStable(node: Node, names: Names): boolean {
  const inner = unwrap(node);
  switch (inner.type) {
    case "Identifier":
      return names.isStable(inner.name);
    case "ThisExpression":
      return !names.callsSuper;
    case "MemberExpression":
      return (
        inner.object.type === "Identifier" &&
        names.hasStableMembers(inner.object.name) &&
        (!inner.computed || isPrimitiveLiteral(inner.property))
      );
    case "ArrowFunctionExpression":
    case "FunctionExpression":
    case "RegExpLiteral":
    case "Import":
      return true;
    case "TemplateLiteral":
      return inner.expressions.length === 0;
    case "UnaryExpression":
      return inner.operator === "-" && inner.argument.type === "NumericLiteral";
    case "ArrayExpression":
      return inner.elements.every((element) => !element || isStable(element, names));
    case "ObjectExpression":
      return inner.properties.every((property) => isStable(property, names));
    case "ObjectProperty":
      return !inner.computed && isStable(inner.value, names);
    case "ObjectMethod":
      return !inner.computed;
    default:
      return isPrimitiveLiteral(inner);
  }
}

/** Evaluating `node` does nothing, though other code may change what it gives. */
export function isQuiet(node: Node, names: Names): boolean {
  const inner = unwrap(node);
  return inner.type === "Identifier" ? names.isPlain(inner.name) : isStable(inner, names);
}

/**
 * What `body` evaluates before `topic`. Null if the topic might be skipped, or if the order is
 * not known. A node that holds the topic itself stands for work of its own, and is never stable.
 */
export function evaluatedBefore(topic: Node, body: Node): Node[] | null {
  let before: Node[] = [];
  for (let child = topic; child !== body; child = child.parent as Node) {
    const siblings = siblingsBefore(child, child.parent as Node);
    if (!siblings) return null;
    before = before.length > 0 ? before.concat(siblings) : siblings;
  }
  return before;
}

function siblingsBefore(child: Node, parent: Node): Node[] | null {
  const earlier = (nodes: readonly (Node | null)[]): Node[] =>
    nodes.filter((node): node is Node => node !== null && node.start < child.start);

  switch (parent.type) {
    case "CallExpression":
    case "NewExpression":
      return earlier([parent.callee, ...parent.arguments]);
    case "MemberExpression":
      return earlier([parent.object]);
    case "BinaryExpression":
      return earlier([parent.left]);
    case "ArrayExpression":
      return earlier(parent.elements);
    case "ObjectExpression":
      return earlier(parent.properties);
    case "SequenceExpression":
      return earlier(parent.expressions);
    case "ObjectProperty":
      return parent.computed && child === parent.value ? [parent] : [];
    case "TemplateLiteral":
      // Each earlier part is converted to a string first.
      return child === parent.expressions[0] ? [] : [parent];
    case "TaggedTemplateExpression":
      return earlier([parent.tag]);
    case "AssignmentExpression":
      if (child === parent.left) return [];
      if (parent.operator !== "=") return null;
      return parent.left.type === "Identifier" ? [] : [parent];
    case "OptionalCallExpression":
    case "OptionalMemberExpression":
    case "LogicalExpression":
    case "ConditionalExpression":
      return child.start === parent.start ? [] : null;
    case "UnaryExpression":
    case "UpdateExpression":
    case "AwaitExpression":
    case "YieldExpression":
    case "SpreadElement":
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
    case "TypeCastExpression":
      return [];
    default:
      return null;
  }
}
