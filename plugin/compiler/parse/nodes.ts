import type * as Babel from "@babel/types";
import type { Range } from "../text/code";

interface Placed extends Range {
  /** Set by the analysis, on the nodes in and above a pipeline or then-chain. */
  parent?: Node;
}

type Child<T> = T extends Babel.Node ? Node : T extends (infer Item)[] ? Child<Item>[] : T;

type Adopted<T> = T extends unknown
  ? { [Key in keyof T as Exclude<Key, keyof Range>]: Child<T[Key]> } & Placed
  : never;

/** Babel's syntax tree, with parentheses as nodes, and our two nodes wherever a node can stand. */
export type Node = Adopted<Babel.Node> | Pipeline | Step;

export type NodeOf<Type extends Node["type"]> = Extract<Node, { type: Type }>;

export interface Pipeline extends Placed {
  type: "Pipeline";
  head: Node;
  steps: Step[];
  /** The first operator is `|>=` or `?|>=`, and the head is its target. */
  assigns: boolean;
}

/** Starts at its operator. */
export class Step implements Placed {
  readonly type = "PipelineStep";
  end: number;
  parent?: Node;
  /** From `if (test)`. */
  test: Node | null = null;
  /** From `do`. */
  tap = false;
  /** From `...`. */
  spread = false;
  /** The body has no topic of its own. */
  bare = true;

  constructor(
    public start: number,
    readonly operator: "|>" | "?|>" | "|>=" | "?|>=",
    public body: Node,
  ) {
    this.end = body.end;
  }
}

export function isNullSafe(step: Step): boolean {
  return step.operator === "?|>" || step.operator === "?|>=";
}

/** The F# proposal's `|> await`. */
export function isSoloAwait(body: Node): boolean {
  return body.type === "AwaitExpression" && !(body.argument as Node | undefined);
}

type Wrapper = NodeOf<
  | "ParenthesizedExpression"
  | "TSAsExpression"
  | "TSSatisfiesExpression"
  | "TSNonNullExpression"
  | "TSTypeAssertion"
  | "TSInstantiationExpression"
  | "TypeCastExpression"
>;

/** Parentheses and type syntax: once types are stripped, the expression inside is what runs. */
export function isWrapper(node: Node): node is Wrapper {
  switch (node.type) {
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

export function unwrap(node: Node): Node {
  let inner = node;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

export function withoutParentheses(node: Node): Node {
  let inner = node;
  while (inner.type === "ParenthesizedExpression") inner = inner.expression;
  return inner;
}

/** The outermost wrapper around `node`, or else `node`. */
export function withWrappers(node: Node): Node {
  let outer = node;
  while (outer.parent && isWrapper(outer.parent)) outer = outer.parent;
  return outer;
}

export function isFunction(node: Node): node is NodeOf<Babel.Function["type"]> {
  switch (node.type) {
    case "ArrowFunctionExpression":
    case "FunctionExpression":
    case "FunctionDeclaration":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      return true;
    default:
      return false;
  }
}

export function isField(
  node: Node,
): node is NodeOf<"ClassProperty" | "ClassPrivateProperty" | "ClassAccessorProperty"> {
  return (
    node.type === "ClassProperty" ||
    node.type === "ClassPrivateProperty" ||
    node.type === "ClassAccessorProperty"
  );
}

export function isMember(
  node: Node,
): node is NodeOf<"MemberExpression" | "OptionalMemberExpression"> {
  return node.type === "MemberExpression" || node.type === "OptionalMemberExpression";
}

export function isLoop(node: Node): node is NodeOf<Babel.Loop["type"]> {
  switch (node.type) {
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return true;
    default:
      return false;
  }
}

/** A function or class that takes its name from what it is assigned to. */
export function isAnonymousFunction(node: Node): boolean {
  if (node.type === "ArrowFunctionExpression") return true;
  return (node.type === "FunctionExpression" || node.type === "ClassExpression") && !node.id;
}

export function isPrimitiveLiteral(node: Node): boolean {
  switch (node.type) {
    case "StringLiteral":
    case "NumericLiteral":
    case "BigIntLiteral":
    case "BooleanLiteral":
    case "NullLiteral":
      return true;
    default:
      return false;
  }
}

export function forEachChild(node: Node, visit: (child: Node) => void): void {
  // The commonest nodes are spared the search through their keys.
  switch (node.type) {
    case "TopicReference":
    case "NumericLiteral":
    case "StringLiteral":
      return;
    case "Identifier":
      if (!node.typeAnnotation && !node.decorators) return;
      break;
    case "MemberExpression":
      visit(node.object);
      return visit(node.property);
    case "CallExpression":
      if (node.typeArguments ?? node.typeParameters) break;
      visit(node.callee);
      for (const argument of node.arguments) visit(argument);
      return;
    case "BlockStatement":
      for (const statement of node.body) visit(statement);
      return;
    case "ReturnStatement":
      if (node.argument) visit(node.argument);
      return;
  }
  for (const key in node) {
    const value = node[key as keyof Node] as unknown;
    if (typeof value !== "object" || value === null || key === "parent" || key === "loc") continue;
    if (!Array.isArray(value)) {
      if ("type" in value) visit(value as Node);
    } else {
      for (const item of value as (Node | null)[]) if (item?.type) visit(item);
    }
  }
}
