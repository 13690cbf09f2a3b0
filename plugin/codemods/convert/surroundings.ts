// What a pipeline needs where a call stood, which binds tighter and starts differently.
import { isListItem } from "../../compiler/analyze/usage";
import type { Node } from "../../compiler/parse/nodes";

const TAKES_ANY_EXPRESSION = new Set<Node["type"]>([
  "ArrowFunctionExpression",
  "AssignmentExpression",
  "AssignmentPattern",
  "ClassPrivateProperty",
  "ClassProperty",
  "ExportDefaultDeclaration",
  "ExpressionStatement",
  "ForOfStatement",
  "IfStatement",
  "JSXExpressionContainer",
  "ObjectProperty",
  "ParenthesizedExpression",
  "ReturnStatement",
  "SwitchStatement",
  "ThrowStatement",
  "VariableDeclarator",
  "WhileStatement",
  "YieldExpression",
]);

const TIGHT_CALLEES = new Set<Node["type"]>([
  "CallExpression",
  "Identifier",
  "MemberExpression",
  "ParenthesizedExpression",
  "ThisExpression",
]);

const LOOSE_HEADS = new Set<Node["type"]>([
  "ArrowFunctionExpression",
  "AssignmentExpression",
  "AwaitExpression",
  "BinaryExpression",
  "ConditionalExpression",
  "LogicalExpression",
  "Pipeline",
  "TSAsExpression",
  "TSInstantiationExpression",
  "TSSatisfiesExpression",
  "YieldExpression",
]);

const STATEMENT_OPENING = /^(?:\{|(?:function|class|let|async\s+function)\b)/;
const CONTINUES_A_LINE = /^[([`+\-/<]/;
const ENDS_IN_A_BLOCK =
  /^(?:Function|Class|TSInterface|TSEnum)Declaration$|^(?:Block|Try|Switch)Statement$/;

export function takesPipelineBare(node: Node): boolean {
  const parent = node.parent as Node;
  if (parent.type === "ConditionalExpression") return parent.test !== node;
  return isListItem(node) || TAKES_ANY_EXPRESSION.has(parent.type);
}

export function isBareCallee(node: Node): boolean {
  return TIGHT_CALLEES.has(node.type);
}

/** Some of the loose ones would parse without parentheses, but not to the eye. */
export function isBareHead(node: Node): boolean {
  return !LOOSE_HEADS.has(node.type);
}

/** In place of `node`, `opening` would be read as a block or a declaration. */
export function readsAsStatement(node: Node, opening: string): boolean {
  if (!STATEMENT_OPENING.test(opening)) return false;
  const outer = outermostAtStart(node);
  const { parent } = outer;
  if (parent?.type === "ArrowFunctionExpression") return opening.startsWith("{");
  return outer.type === "ExpressionStatement" || parent?.type === "ExportDefaultDeclaration";
}

/** In place of `node`, `opening` would go on with a statement that has no semicolon. */
export function joinsLineAbove(node: Node, opening: string, text: string): boolean {
  const statement = outermostAtStart(node);
  if (statement.type !== "ExpressionStatement" || !CONTINUES_A_LINE.test(opening)) return false;
  const siblings = statementsOf(statement.parent as Node);
  const previous = siblings[siblings.indexOf(statement) - 1];
  return (
    previous !== undefined && text[previous.end - 1] !== ";" && !ENDS_IN_A_BLOCK.test(previous.type)
  );
}

function outermostAtStart(node: Node): Node {
  let outer = node;
  while (outer.type !== "ExpressionStatement" && outer.parent?.start === node.start) {
    outer = outer.parent;
  }
  return outer;
}

function statementsOf(node: Node): Node[] {
  if (node.type === "SwitchCase") return node.consequent;
  const body = "body" in node && Array.isArray(node.body) ? node.body : [];
  return "directives" in node ? [...node.directives, ...body] : body;
}
