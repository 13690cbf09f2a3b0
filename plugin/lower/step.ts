import type { StepFacts } from "../analyze/sites";
import { isSoloAwait, unwrap, type Node } from "../parse/nodes";
import type { Context } from "../rewrite/context";
import { asPlainValue, callStep, fillTopic } from "../rewrite/placement";
import {
  annotated,
  atLevel,
  bodyValue,
  computed,
  detached,
  Level,
  type Value,
} from "../rewrite/value";
import { from, slot, type Code, type Range } from "../text/code";

const RUN_STEPS =
  "((value, steps) => { for (const step of steps) value = step(value); return value; })";

/** The step as one expression. `topic` must be repeatable. */
export function applyStep(facts: StepFacts, topic: Value, context: Context): Value {
  const { step } = facts;
  if (step.tap) {
    return computed([stepEffect(facts, topic, context), ", ", topic.code], Level.Sequence);
  }
  const result = applyBody(facts, topic, [], context);
  if (!step.test) return result;
  const branches = [" ? ", atLevel(result, Level.Assignment), " : ", topic.code];
  return computed(from(step, [testOf(step.test, context), branches]), Level.Assignment);
}

/** A `do` step without its result. `topic` must be repeatable. */
export function stepEffect(facts: StepFacts, topic: Value, context: Context): Code {
  const { step } = facts;
  const effect = applyBody(facts, topic, [], context);
  if (!step.test) return atLevel(effect, Level.Assignment);
  return from(step, [testOf(step.test, context), " && ", atLevel(effect, Level.Call)]);
}

function testOf(test: Node, context: Context): Code {
  return atLevel(annotated(bodyValue(test, context), test, context), Level.Call);
}

/** The body with `value` for each topic of the step, or else called with it. */
export function applyBody(facts: StepFacts, value: Value, gap: Range[], context: Context): Value {
  const { body, spread, bare } = facts.step;
  for (const topic of facts.topics) fillTopic(topic, asPlainValue(value, topic), gap, context);

  const input = [slot(body, atLevel(value, Level.Assignment)), gap];
  const written = annotated(bodyValue(body, context), body, context);
  if (spread) {
    const steps = atLevel(written, Level.Assignment);
    return computed(from(body, [RUN_STEPS, "(", input, ", ", steps, ")"]), Level.Call);
  }
  if (isSoloAwait(body)) {
    return computed([body, " ", slot(body, atLevel(value, Level.Call)), gap], Level.Assignment);
  }
  if (!bare) return written;

  const callee = unwrap(body);
  const isEval = callee.type === "Identifier" && callee.name === "eval";
  return callStep(body, isEval ? detached(written) : written, value, gap, context);
}
