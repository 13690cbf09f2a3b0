import type { StepFacts } from "../../analyze/sites";
import { MAX_NESTED_STEPS } from "../../limits";
import {
  isSoloAwait,
  unwrap,
  withoutParentheses,
  type Node,
  type Pipeline,
  type Step,
} from "../../parse/nodes";
import type { Context } from "../../rewrite/context";
import { callStep, choice, fillTopic, listItem } from "../../rewrite/placement";
import { atLevel, computed, Level, writtenValue, type Value } from "../../rewrite/value";
import { from, slot, type Code, type Range } from "../../text/code";
import { curriedCall, curriedFormOf, hasContext, isSettled, type Input } from "./curried";
import { helper } from "./helper-calls";

/** A step that is not a `do`. `topic` must be repeatable. */
export function checkedStep(facts: StepFacts, topic: Value, context: Context): Value {
  const { step } = facts;
  const result = checkedBody(facts, topic, [], context);
  return step.test ? choice(step, step.test, result, topic.code, context) : result;
}

export function checkedEffect(facts: StepFacts, topic: Value, context: Context): Code {
  const { step } = facts;
  const effect = checkedBody(facts, topic, [], context);
  // An assertion function narrows only when its call stands alone.
  if (!step.test && (step.bare || step.body.type === "CallExpression")) {
    const opening = context.edits.openingOf(effect.code);
    if (!/^(?:\{|function|class)/.test(opening)) return atLevel(effect, Level.Assignment);
  }
  const whole = step.test ? choice(step, step.test, effect, "0", context) : effect;
  return from(step, ["void ", atLevel(whole, Level.Call)]);
}

export function checkedBody(facts: StepFacts, value: Value, gap: Range[], context: Context): Value {
  const { step, topics } = facts;
  const { body } = step;
  for (const topic of topics) fillTopic(topic, value, gap, context);

  if (step.spread) {
    const listed = listedSteps(body);
    if (!listed) return throughList(body, value, gap, context);
    return listed.reduce(
      (input, callee, index) => checkedCall(callee, input, index === 0 ? gap : [], context),
      value,
    );
  }
  if (isSoloAwait(body))
    return computed(from(body, [body, " ", atLevel(value, Level.Call), gap]), Level.Assignment);
  if (isEitherOr(step)) {
    for (const branch of branchesOf(body)) {
      context.edits.replace(branch, checkedCall(branch, value, [], context).code);
    }
  } else if (step.bare) {
    return checkedCall(body, value, gap, context, inputOf(step, value, context));
  }
  return writtenValue(body, context);
}

/** The steps of `...[f, g]`, which infer best as if they were written one by one. */
function listedSteps(body: Node): Node[] | null {
  if (body.type !== "ArrayExpression") return null;
  const steps = body.elements.filter(
    (element): element is Node => element !== null && element.type !== "SpreadElement",
  );
  const isPlain = steps.length === body.elements.length;
  return isPlain && steps.length > 0 && steps.length <= MAX_NESTED_STEPS ? steps : null;
}

function inputOf(step: Step, { code, repeatable }: Value, { file }: Context): Input {
  const pipeline = step.parent as Pipeline;
  const isLast = step === pipeline.steps.at(-1) && !pipeline.assigns;
  const maker = pipeline.steps.findLast(({ start, tap }) => start < step.start && !tap);
  return {
    head: code === pipeline.head ? pipeline.head : undefined,
    isRepeatable: repeatable,
    isSettled: maker?.bare || isSettled(maker?.body ?? pipeline.head),
    isResultFree: isLast && !hasContext(pipeline, file.hasTypes),
  };
}

function checkedCall(
  callee: Node,
  value: Value,
  gap: Range[],
  context: Context,
  input: Input = { isRepeatable: value.repeatable, isSettled: false, isResultFree: false },
): Value {
  const inner = unwrap(callee);
  const ignoresValue = "params" in inner && inner.params.length === 0;
  // A direct call is best for all but a curried step: it keeps overloads, and an arrow called at
  // once keeps the narrowing from outside.
  const form =
    inner.type === "CallExpression"
      ? curriedFormOf(inner, input)
      : ignoresValue
        ? "piped"
        : "direct";
  const written = writtenValue(callee, context);
  if (form === "direct") return callStep(callee, written, value, gap, context);

  const argument = atLevel(value, Level.Assignment);
  const slotOf = (code: Code): Code => slot(callee, code);
  const given = listItem(slotOf(argument), gap, context.source);
  const call = curriedCall(form, atLevel(written, Level.Assignment), given, argument, slotOf);
  return computed(from(callee, call), Level.Call);
}

function throughList(body: Node, value: Value, gap: Range[], context: Context): Value {
  const input = listItem(slot(body, atLevel(value, Level.Assignment)), gap, context.source);
  const steps = atLevel(writtenValue(body, context), Level.Assignment);
  return computed(from(body, helper("through", input, steps)), Level.Call);
}

/** `(test ? f : g)`. Each way is called on its own, as a union of generic functions cannot be. */
export function isEitherOr({ bare, spread, body }: Step): boolean {
  return bare && !spread && branchesOf(body).length > 1;
}

function branchesOf(node: Node): Node[] {
  const inner = withoutParentheses(node);
  if (inner.type !== "ConditionalExpression") return [node];
  return [...branchesOf(inner.consequent), ...branchesOf(inner.alternate)];
}
