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

/** `isStable`, `isQuiet`, or any other test of an expression. */
export type Test = (node: Node, names: Names) => boolean;

/**
 * Whether all that `body` evaluates before `topic` passes `test`. False if the topic might be
 * skipped, or if the order is not known.
 */
export function allBefore(topic: Node, body: Node, test: Test, names: Names): boolean {
  for (let child = topic; child !== body; child = child.parent as Node) {
    if (!siblingsPass(child, child.parent as Node, test, names)) return false;
  }
  return true;
}

function earlierPass(
  child: Node,
  list: readonly (Node | null)[],
  test: Test,
  names: Names,
): boolean {
  for (const node of list) {
    if (node === child) break;
    if (node && !test(node, names)) return false;
  }
  return true;
}

/** The parent itself stands for work of its own before the child, and is never stable. */
function siblingsPass(child: Node, parent: Node, test: Test, names: Names): boolean {
  switch (parent.type) {
    case "CallExpression":
    case "NewExpression":
      if (child === parent.callee) return true;
      return test(parent.callee, names) && earlierPass(child, parent.arguments, test, names);
    case "MemberExpression":
      return child === parent.object || test(parent.object, names);
    case "BinaryExpression":
      return child === parent.left || test(parent.left, names);
    case "ArrayExpression":
      return earlierPass(child, parent.elements, test, names);
    case "ObjectExpression":
      return earlierPass(child, parent.properties, test, names);
    case "SequenceExpression":
      return earlierPass(child, parent.expressions, test, names);
    case "ObjectProperty":
      return !parent.computed || child !== parent.value || test(parent, names);
    case "TemplateLiteral":
      // Each earlier part is converted to a string first.
      return child === parent.expressions[0] || test(parent, names);
    case "TaggedTemplateExpression":
      return child === parent.tag || test(parent.tag, names);
    case "AssignmentExpression":
      if (child === parent.left) return true;
      return parent.operator === "=" && (parent.left.type === "Identifier" || test(parent, names));
    case "OptionalCallExpression":
    case "OptionalMemberExpression":
    case "LogicalExpression":
    case "ConditionalExpression":
      return child.start === parent.start;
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
      return true;
    default:
      return false;
  }
}
