// When a value must be held in a variable, and how that keeps its type.
import type { StepFacts } from "../../compiler/analyze/sites";
import { textOf } from "../../compiler/analyze/source";
import { isFunction, type Node } from "../../compiler/parse/nodes";
import type { Context } from "./context";
import type { Expression } from "./expression";
import type { Hint } from "./hints";
import type { Holding, Plan } from "./plan";
import { isGeneric, signaturesOf } from "./signatures";

/** The function that a value is an argument of. */
export interface Consumer {
  callee: Node;
  index: number;
}

/** A name for `value` that any code of the step may repeat, outside closures. */
export function repeatable(value: Expression, plan: Plan, holding?: Holding): Expression {
  return value.isFixed ? plan.bare(value) : plan.hold(value, holding);
}

/** What the rest of the plan may use for `value`, which is skipped if that is nullish. */
export function unlessNullish(value: Expression, hint: Hint, plan: Plan): Expression {
  const holding = holdingFor(value, hint, undefined, plan.context);
  return plan.stopIfNullish(value, hint.isNeverNullish, holding);
}

/** Whether `value` reads the same inside a closure in `step`, at any later time. */
export function outlives(value: Expression, step: Node, { file, variables }: Context): boolean {
  if (!value.isFixed) return false;
  // Without a node it is a constant of ours.
  if (!value.node) return true;
  return file.names.isLocal(value.text) && variables.usesOf(value.text, step).length === 0;
}

export function consumerOf(topic: Node): Consumer | undefined {
  const call = topic.parent;
  if (call?.type !== "CallExpression") return undefined;
  const index = call.arguments.indexOf(topic);
  const followsSpread = call.arguments.slice(0, index).some(({ type }) => type === "SpreadElement");
  return index < 0 || followsSpread ? undefined : { callee: call.callee, index };
}

/** The functions that a step gives its value to. */
export function consumersOf({ step, topics }: StepFacts): Consumer[] {
  if (step.bare) return step.spread ? [] : [{ callee: step.body, index: 0 }];
  return topics.flatMap((topic) => consumerOf(topic) ?? []);
}

export function holdingFor(
  value: Expression,
  { remedy }: Hint,
  consumer: Consumer | undefined,
  context: Context,
): Holding {
  if (!context.isTypeScript) return {};
  if (remedy === "flow") return { flows: true };
  // Where nothing will check the result, the value's shape has to tell.
  const wantsContext = context.hints ? remedy === "context" : infersFromContext(value, context);
  if (wantsContext && value.text === "[]") return { type: "never[]" };
  if (!wantsContext || !consumer || !isPath(consumer.callee)) return {};
  return {
    satisfies: `Parameters<typeof ${textOf(context.file, consumer.callee)}>[${consumer.index}]`,
  };
}

function infersFromContext({ node, callee }: Expression, context: Context): boolean {
  const called = callee ?? (node?.type === "CallExpression" ? node.callee : undefined);
  if (called) return signaturesOf(called, context).some(isGeneric);
  return node !== undefined && (isFunction(node) || /^(?:Object|Array)Expression$/.test(node.type));
}

/** Such as `a.b.c`: a guard can narrow it, and it may follow `typeof` in a type. */
export function isPath(node: Node): boolean {
  if (node.type === "MemberExpression") return !node.computed && isPath(node.object);
  return node.type === "Identifier" || node.type === "ThisExpression";
}
