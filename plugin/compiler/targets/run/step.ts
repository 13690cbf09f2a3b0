import type { StepFacts } from "../../analyze/sites";
import { isSoloAwait, unwrap, type Pipeline, type Step } from "../../parse/nodes";
import type { Context } from "../../rewrite/context";
import {
  asPlainValue,
  callStep,
  choice,
  fillTopic,
  listItem,
  testOf,
} from "../../rewrite/placement";
import {
  atLevel,
  computed,
  detached,
  headValue,
  Level,
  variable,
  writtenValue,
  type Value,
} from "../../rewrite/value";
import { from, slot, type Range } from "../../text/code";
import { loopInArrow } from "./loops";
import { pastStart } from "./stops";

/** The step as one expression. `topic` must be repeatable. */
export function applyStep(facts: StepFacts, topic: Value, context: Context): Value {
  const { step } = facts;
  if (step.tap) {
    const effect = atLevel(stepEffect(facts, topic, context), Level.Assignment);
    return computed([effect, ", ", topic.code], Level.Sequence);
  }
  const result = applyBody(facts, topic, [], context);
  return step.test
    ? choice(originOf(step, context), step.test, result, topic.code, context)
    : result;
}

/** A `do` step without its result. `topic` must be repeatable. */
export function stepEffect(facts: StepFacts, topic: Value, context: Context): Value {
  const { step } = facts;
  const effect = applyBody(facts, topic, [], context);
  if (!step.test) return effect;
  const code = [testOf(step.test, context), " && ", atLevel(effect, Level.Call)];
  return computed(from(originOf(step, context), code), Level.Assignment);
}

function originOf(step: Step, { file }: Context): Range {
  return file.settings.debug ? pastStart(step) : step;
}

/** The body with `value` for each topic of the step, or else called with it. */
export function applyBody(facts: StepFacts, value: Value, gap: Range[], context: Context): Value {
  const { body, spread, bare } = facts.step;
  for (const topic of facts.topics) fillTopic(topic, asPlainValue(value, topic), gap, context);

  if (spread) return loopInArrow(body, value, gap, context);
  const written = writtenValue(body, context);
  if (isSoloAwait(body)) {
    return computed([body, " ", slot(body, atLevel(value, Level.Call)), gap], Level.Assignment);
  }
  if (!bare) return written;

  const callee = unwrap(body);
  const isEval = callee.type === "Identifier" && callee.name === "eval";
  return callStep(body, isEval ? detached(written) : written, value, gap, context);
}

/** A closure keeps the topic of its own evaluation, and a parameter is new on each. */
export function throughArrow(
  facts: StepFacts,
  value: Value,
  gap: Range[],
  context: Context,
): Value {
  const name = context.temporaries.claimName();
  const result = applyStep(facts, variable(name), context);
  const startsWithBrace = context.edits.openingOf(result.code).startsWith("{");
  const body = startsWithBrace ? ["(", result.code, ")"] : atLevel(result, Level.Assignment);
  const input = slot(facts.step.body, atLevel(value, Level.Assignment));
  const argument = listItem(input, gap, context.source);
  return computed(from(facts.step.body, [`(${name} => `, body, ")(", argument, ")"]), Level.Call);
}

/** A topic that is the head of another pipeline is never nested, so a name will stand for it. */
export function headOf({ head }: Pipeline, context: Context): Value {
  return head.type === "TopicReference" ? variable(head) : headValue(head, context);
}
