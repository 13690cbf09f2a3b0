import {
  forEachChild,
  isFunction,
  isPrimitiveLiteral,
  isSoloAwait,
  type Node,
  type NodeOf,
} from "../../parse/nodes";
import type { Code } from "../../text/code";
import { helper, HELPER_PREFIX } from "./helper-calls";

/**
 * How `x |> make(1)` is checked. `make` may have to infer from `x` and from where the result goes,
 * as in `pipe(x, make(1))`. What it gives is best called, as in `make(1)(x)`, for overloads,
 * unions, guards and a context for `x`. No one form has all of that.
 *
 * - `direct`: `make(1)(x)`. `make` infers nothing from outside.
 * - `fitted`: `given(x).fit(make(1))(x)`. `make` infers from `x`, but not from where the result goes.
 * - `passed`: `given(x).apply(make(1), (f, v) => f(v))`. `x` gets no context, and a guard narrows nothing.
 * - `constant`: `given(1).apply(make(1), (f) => f(1))`. In that arrow, a name would lose its narrowing.
 * - `widened`: the same with `f(wide ?? 1)`, where `wide` is a `number` if `f` takes any number.
 * - `piped`: `pipe(x, make(1))`. The result is not called, but only compared to a function.
 */
export type CurriedForm = "direct" | "fitted" | "passed" | "constant" | "widened" | "piped";

/** What a step is given. */
export interface Input {
  /** The head, unless an earlier step has changed the value. */
  head?: Node;
  /** The value is a name that may be written again. */
  isRepeatable: boolean;
  /** See `isSettled`. */
  isSettled: boolean;
  /** Nothing expects a type of the step's result. */
  isResultFree: boolean;
}

export function curriedFormOf(step: NodeOf<"CallExpression">, input: Input): CurriedForm {
  const { head, isRepeatable, isResultFree } = input;
  if (step.typeArguments ?? step.typeParameters) return "direct";
  if (head && hasUntypedParameters(head)) return "direct";
  if (head && isConstant(head) && mayConstrain(step)) return "widened";
  if (isResultFree && (isRepeatable || (head && mayBeCopied(head)))) return "fitted";
  if (head && isConstant(head)) return "constant";
  return isRepeatable || input.isSettled ? "passed" : "piped";
}

const [STEP, VALUE] = [`${HELPER_PREFIX}Step`, `${HELPER_PREFIX}Value`];
const WIDE = `${HELPER_PREFIX}Wide`;

/** `given` is the value with its comments; `slotOf` marks other code as standing for the value. */
export function curriedCall(
  form: Exclude<CurriedForm, "direct">,
  step: Code,
  given: Code,
  value: Code,
  slotOf: (code: Code) => Code,
): Code {
  switch (form) {
    case "fitted":
      return [helper("given", given), ".fit(", step, ")(", slotOf(value), ")"];
    case "passed":
      return [
        helper("given", given),
        ".apply(",
        step,
        `, (${STEP}, ${VALUE}) => ${STEP}(`,
        slotOf(VALUE),
        "))",
      ];
    case "constant":
      return [
        helper("given", given),
        ".apply(",
        step,
        `, (${STEP}) => ${STEP}(`,
        slotOf(value),
        "))",
      ];
    case "widened":
      return [
        helper("given", given),
        ".apply(",
        step,
        `, (${STEP}, ${VALUE}, ${WIDE}) => ${STEP}(`,
        slotOf([WIDE, " ?? (", value, ")"]),
        "))",
      ];
    case "piped":
      return helper("pipe", given, step);
  }
}

/**
 * `filter(isBig)` gives a `<B extends number>(xs: B[]) => B[]`, which would make a `(1 | 3)[]` of
 * `[1, 3]`. Its constraint only repeats the type of `isBig`. A step that is made of literals alone,
 * such as `oneOf("size")`, has its constraint on purpose, to keep those of its value.
 */
function mayConstrain(step: NodeOf<"CallExpression">): boolean {
  const { callee, arguments: given } = step;
  return !given.every(isConstant) || (callee.type === "CallExpression" && mayConstrain(callee));
}

/** Whether it is, or holds, a function whose parameters would take their types from the step. */
function hasUntypedParameters(node: Node): boolean {
  if (!isFunction(node)) return partsOf(node).some(hasUntypedParameters);
  const isUntyped = (parameter: Node): boolean =>
    parameter.type !== "AssignmentPattern" &&
    !("typeAnnotation" in parameter && parameter.typeAnnotation);
  return node.params.some(isUntyped) || (!node.returnType && hasUntypedParameters(node.body));
}

/** The parts of an expression that its context reaches. */
function partsOf(node: Node): Node[] {
  switch (node.type) {
    case "ParenthesizedExpression":
      return [node.expression];
    case "ArrayExpression":
      return node.elements.filter((element) => element !== null);
    case "ObjectExpression":
      return node.properties;
    case "ObjectProperty":
      return [node.value];
    case "ConditionalExpression":
      return [node.consequent, node.alternate];
    default:
      return [];
  }
}

/** Its type is the same whether or not `pipe` finds a context for it, which comes too late for a call or a function. */
export function isSettled(node: Node): boolean {
  switch (node.type) {
    case "ParenthesizedExpression":
    case "TSNonNullExpression":
      return isSettled(node.expression);
    case "AwaitExpression":
      return !isSoloAwait(node) && isSettled(node.argument);
    default:
      return /^(?:Identifier|TopicReference|(?:This|(?:Optional)?(?:Member|Call)|New|TSAs|(?:Arrow)?Function)Expression)$/.test(
        node.type,
      );
  }
}

/** It reads no variable, so it has the same type inside an arrow. */
function isConstant(node: Node): boolean {
  switch (node.type) {
    case "ObjectProperty":
      return !node.computed && isConstant(node.value);
    case "ParenthesizedExpression":
    case "ArrayExpression":
    case "ObjectExpression":
      return partsOf(node).every(isConstant);
    case "UnaryExpression":
      return isPrimitiveLiteral(node.argument);
    case "TemplateLiteral":
      return node.expressions.length === 0;
    case "NewExpression":
      return node.callee.type === "Identifier" && node.arguments.every(isConstant);
    default:
      return isPrimitiveLiteral(node);
  }
}

/** A second copy changes no narrowing, and the checker's work on it stays small. */
function mayBeCopied(node: Node): boolean {
  if (
    isFunction(node) ||
    /^(?:Pipeline|(?:Assignment|Update|Await|Yield|Class)Expression)$/.test(node.type)
  )
    return false;
  let result = true;
  forEachChild(node, (child) => (result &&= mayBeCopied(child)));
  return result;
}

/** Whether the code around an expression may expect a type of it. In JavaScript a comment may. */
export function hasContext(node: Node, hasTypes: boolean): boolean {
  const parent = node.parent as Node;
  switch (parent.type) {
    case "ParenthesizedExpression":
      return hasContext(parent, hasTypes);
    case "LogicalExpression":
      if (parent.operator === "&&" && parent.left === node) return false;
      // The left side of `??` is a context for the right.
      return (parent.operator === "??" && parent.right === node) || hasContext(parent, hasTypes);
    case "ConditionalExpression":
      return parent.test !== node && hasContext(parent, hasTypes);
    case "VariableDeclarator":
      return parent.id.type !== "Identifier" || Boolean(parent.id.typeAnnotation) || !hasTypes;
    case "CallExpression":
      return parent.callee !== node;
    case "ExpressionStatement":
    case "IfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "UnaryExpression":
    case "MemberExpression":
      return false;
    default:
      return true;
  }
}
