// A function as a step: called directly, through a `pipe`, or replaced by its body.
import { someIn } from "../../compiler/analyze/source";
import { isOptionalChain } from "../../compiler/analyze/then-chains";
import { isFunction, isPrimitiveLiteral, unwrap, type Node } from "../../compiler/parse/nodes";
import { isMarkedPure, leadOf } from "./annotations";
import { range } from "../../compiler/text/code";
import type { Context } from "./context";
import {
  atLeast,
  Binding,
  computed,
  detached,
  withoutSpareParentheses,
  written,
  type Expression,
} from "./expression";
import type { Hint } from "./hints";
import { holdingFor, outlives, repeatable } from "./holding";
import { merged, NO_COMMENTS } from "./layout";
import { isOperator, libraryStepOf, type PipeKind } from "../rules/libraries";
import { called, filled } from "./nesting";
import { isSettled, isSettledStep, isUntouched } from "./order";
import { canJoin, needsNoReceiver, startPipe, withStep, type PipedStep } from "./pipe-call";
import type { Plan } from "./plan";
import { isGeneric, signaturesOf } from "./signatures";
import { nameForResultOf } from "./variables";

export interface FunctionStep extends PipedStep {
  hint: Hint;
  /** It is a value, as an argument is, so a member has no receiver. */
  isDetached?: boolean;
  /** It may not run, so it can add no statement. The value is then a name. */
  isConditional?: boolean;
}

/** The step applied to `value`. */
export function applyFunction(step: FunctionStep, value: Expression, plan: Plan): Expression {
  const { context } = plan;
  const { node, comments } = step;
  const inner = withoutSpareParentheses(node, context);
  const withComments = (result: Expression): Expression => ({
    ...result,
    comments: merged(result.comments, comments),
  });
  if (inner.type === "ConditionalExpression" && !step.isListed)
    return withComments(eitherOr(inner, step, value, plan));
  if (value.pipe && joins(step, value, context)) return withStep(value.pipe, step, context);
  if (goesThroughPipe(step, context)) {
    const kind = kindFor(step, context);
    // A call inside the first argument of another reads badly. A chain of methods does not.
    const wouldNest = kind === "function" && (step.isListed ? value.pipe : value.hasPipe);
    const isHeld = step.hint.remedy === "constant" ? !value.isName : wouldNest && plan.hasRoom;
    const input = isHeld ? plan.hold(value) : value;
    return withStep(startPipe(input, kind, step.isOptional), step, context);
  }
  return withComments(inlined(inner, step, value, plan) ?? calledDirectly(step, value, plan));
}

/** Whether the step becomes an argument, with its comments on its own lines. */
export function becomesArgument(step: FunctionStep, value: Expression, context: Context): boolean {
  return joins(step, value, context) || goesThroughPipe(step, context);
}

function kindFor({ node, kind, hint }: FunctionStep, { bindings }: Context): PipeKind {
  if (hint.remedy === "other-call") return "function";
  return kind && kind !== "function"
    ? kind
    : isOperator(node, bindings)
      ? "observable"
      : "function";
}

function joins(step: FunctionStep, value: Expression, context: Context): boolean {
  const { node, hint } = step;
  if (hint.remedy === "other-call" || !canJoin(value, step, context)) return false;
  // As an argument, a function would be left with the last of its overloads.
  const signatures = signaturesOf(node, context);
  const hasOneSignature =
    hint.isSimple === true || signatures.length === 1 || isFunction(unwrap(node));
  return (
    !context.isTypeScript ||
    hasOneSignature ||
    libraryStepOf(node, context.bindings) !== undefined ||
    goesThroughPipe(step, context) ||
    (node.type === "CallExpression" && value.pipe?.kind === "observable")
  );
}

/** `map((v) => v.x)(source)` would leave `v` unknown. A direct call is exact for all else. */
function goesThroughPipe({ node, hint, isListed }: FunctionStep, context: Context): boolean {
  const { bindings, helpers, isTypeScript } = context;
  if (isListed) return true;
  const inner = unwrap(node);
  if (isFunction(inner)) return isTypeScript && inner.params.length === 0;
  if (inner.type !== "CallExpression") return false;
  if (isOperator(node, bindings)) return true;

  const signatures = signaturesOf(inner.callee, context);
  const hasTypeArguments = Boolean(inner.typeArguments ?? inner.typeParameters);
  const isSimple =
    hint.isSimple === true ||
    hasTypeArguments ||
    (signatures.length > 0 && !signatures.some(isGeneric));
  const isUsual =
    libraryStepOf(node, bindings) === undefined
      ? isTypeScript && !isSimple
      : isTypeScript || helpers.hasProjectPipe;
  return isUsual !== (hint.remedy === "other-call");
}

function calledDirectly(step: FunctionStep, input: Expression, plan: Plan): Expression {
  const { context } = plan;
  const { node, hint } = step;
  const inner = unwrap(node);
  const canGoLast =
    input.isSettled ||
    isSettledStep(node, context) ||
    (input.isQuiet && isUntouched(node, context));
  const holding = holdingFor(input, hint, { callee: node, index: 0 }, context);
  const value = canGoLast ? input : plan.hold(input, holding);

  const callee = written(node, context);
  const isEval = inner.type === "Identifier" && inner.name === "eval";
  // A function of a module or of a standard global, such as `Math.abs`, has no use for a receiver.
  const losesReceiver =
    step.isDetached && !needsNoReceiver(node, context) && !isSettled(node, context);
  // `x |> o?.m` is `o?.m(x)`, except in the proposals, which call the value of `o?.m`.
  const joinsChain =
    isOptionalChain(node) && !step.isDetached && context.file.settings.proposal === "mixed";
  // A purity mark before a name is for the call.
  const isMarkedName =
    isMarkedPure(node, context.file) && /^(?:Identifier|MemberExpression)$/.test(node.type);
  const hasTypeArguments =
    node.type === "TSInstantiationExpression" && !isOptionalChain(node.expression);
  let text =
    joinsChain || isMarkedName || hasTypeArguments ? callee.text : atLeast(callee, Binding.Call);
  if (isEval || losesReceiver) text = detached(callee, context).text;
  const binding = joinsChain || isMarkedName ? Binding.Operand : Binding.Call;
  return {
    ...computed(text, binding, nameForResultOf(node)),
    ...called(text, value, step.isOnOwnLine, context),
    callee: node,
  };
}

/** `(test ? f : g)`. Each way is called on its own, as a union of generic functions cannot be. */
function eitherOr(
  choice: Node & { test: Node; consequent: Node; alternate: Node },
  step: FunctionStep,
  input: Expression,
  plan: Plan,
): Expression {
  const value = repeatable(input, plan);
  const branches = [choice.consequent, choice.alternate].map((node) => {
    const branch = {
      ...step,
      node,
      comments: NO_COMMENTS,
      isOnOwnLine: false,
      isDetached: true,
      isConditional: true,
    };
    const { start } = leadOf(node, plan.context.file);
    return {
      start,
      end: node.end,
      text: atLeast(applyFunction(branch, value, plan), Binding.Assignment),
    };
  });
  return written(choice, plan.context, branches);
}

/** The body of `(n) => n + 1`, with a name for the value in the place of `n`. */
function inlined(
  arrow: Node,
  step: FunctionStep,
  input: Expression,
  plan: Plan,
): Expression | undefined {
  const { context } = plan;
  const { file, variables } = context;
  if (
    arrow.type !== "ArrowFunctionExpression" ||
    arrow.async ||
    arrow.returnType ||
    isGeneric(arrow)
  )
    return undefined;
  const { body, params } = arrow;
  const [parameter] = params;
  if (parameter?.type !== "Identifier" || params.length > 1 || parameter.typeAnnotation)
    return undefined;
  if (body.type === "BlockStatement" || !file.names.isStable(parameter.name)) return undefined;
  if (context.commentsIn(range(step.node.start, body.start)).length > 0) return undefined;
  // A constant would keep the literal's own type, which a parameter does not.
  if (context.isTypeScript && input.node && isPrimitiveLiteral(input.node)) return undefined;

  const uses = variables.usesOf(parameter.name, body);
  const isRenamable = (use: Node): boolean =>
    use.type === "Identifier" &&
    context.bindings.of(use) === parameter &&
    !(use.parent?.type === "ObjectProperty" && use.parent.shorthand) &&
    !/^TS(?!As|NonNull|Satisfies)|Label|Break|Continue/.test(use.parent?.type ?? "");
  if (uses.length === 0 || !uses.every(isRenamable)) return undefined;

  const hasClosure = someIn(
    body,
    (node) => isFunction(node) || node.type === "ClassExpression",
    () => true,
  );
  const isUsable = hasClosure ? outlives(input, body, context) : input.isFixed;
  if (!isUsable && (step.isConditional || !plan.hasRoom)) return undefined;
  const value = isUsable
    ? plan.bare(input)
    : plan.hold(input, { name: variables.claim([parameter.name], plan.site, arrow) });
  return filled(body, uses, value, context);
}
