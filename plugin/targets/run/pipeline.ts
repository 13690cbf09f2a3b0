import type { PipelineSite, StepFacts } from "../../analyze/sites";
import { allBefore, isQuiet, isStable, type Test } from "../../analyze/stability";
import { MAX_NESTED_STEPS } from "../../limits";
import { isNullSafe, isSoloAwait, type Pipeline } from "../../parse/nodes";
import { rebindClosures } from "../../rewrite/closures";
import { gapBefore } from "../../rewrite/comments";
import type { Context } from "../../rewrite/context";
import { asPlainValue, guardComparisons, listItem, replaceSite } from "../../rewrite/placement";
import { homeOf } from "../../rewrite/temporaries";
import {
  around,
  assignable,
  atLevel,
  computed,
  headValue,
  Level,
  variable,
  type Value,
} from "../../rewrite/value";
import { from, slot, type Range } from "../../text/code";
import { Evaluation } from "./evaluation";
import { countStepsAhead, isPlainSpread, loopAhead } from "./loops";
import { applyBody, applyStep, stepEffect } from "./step";
import { holdTarget } from "./target";

export function lowerPipeline(site: PipelineSite, context: Context): void {
  const { node } = site;
  const value = node.assigns
    ? lowerAssignment(site, context)
    : lowerSteps(site, headValue(node.head, context), context);
  replaceSite(node, asPlainValue(value, node), context);
}

function lowerAssignment(site: PipelineSite, context: Context): Value {
  const { node } = site;
  const evaluation = new Evaluation(node, context);
  const { written, read } = holdTarget(node.head, evaluation, context);
  const head = node.steps[0]?.operator === "?|>=" ? evaluation.holdUnlessNullish(read) : read;
  const result = assignable(lowerSteps(site, head, context));
  return evaluation.finish(computed([written, " = ", result], Level.Assignment));
}

function lowerSteps(site: PipelineSite, head: Value, context: Context): Value {
  const { node, steps } = site;
  const evaluation = new Evaluation(node, context);
  const ahead = countStepsAhead(site, context);
  // The comments and line breaks of steps that run ahead stay where they are.
  const leftBehind: Range[] = [];
  let value = head;
  let end = node.head.end;
  steps.forEach((facts, index) => {
    const gap = gapBefore(context.file, end, facts.step);
    end = facts.step.end;
    if (index >= ahead) {
      value = lowerStep(facts, value, gap, evaluation, context);
      return;
    }
    for (const trivia of gap) leftBehind.push(trivia);
    value = isPlainSpread(facts)
      ? loopAhead(node, facts.step.body, evaluation.take(value), context)
      : lowerStep(facts, value, [], evaluation, context);
    if (index === ahead - 1) evaluation.keep(leftBehind);
  });
  return evaluation.finish(value);
}

function lowerStep(
  facts: StepFacts,
  input: Value,
  gap: Range[],
  evaluation: Evaluation,
  context: Context,
): Value {
  const { step } = facts;
  const isGuarded = isNullSafe(step) && step.operator !== "?|>=";
  const value = isGuarded ? evaluation.holdUnlessNullish(input) : input;
  guardComparisons(facts, context);

  if (canNest(value, facts, context)) return around(value, applyBody(facts, value, gap, context));
  if (facts.closures.length > 0 && facts.pins.length === 0) {
    const held = value.depth < MAX_NESTED_STEPS ? value : evaluation.hold(value);
    return around(held, throughArrow(facts, held, gap, context));
  }
  const topic = holdTopic(facts, value, evaluation, context);
  evaluation.keep(gap);
  if (!step.tap) return applyStep(facts, topic, context);
  evaluation.run(stepEffect(facts, topic, context));
  return topic;
}

/** Whether nobody could tell that `value` is evaluated inside the step instead of before it. */
function canNest(value: Value, facts: StepFacts, { names }: Context): boolean {
  const { step, topics } = facts;
  const topic = topics[0];
  if (step.test || step.tap || topics.length > 1 || value.depth >= MAX_NESTED_STEPS) return false;
  // The value is the first argument of the loop over the steps.
  if (step.spread) return !topic;
  if (isSoloAwait(step.body)) return true;
  if (facts.closures.length > 0) return false;

  const mayGoFirst = value.stable ? anything : value.quiet ? isQuiet : isStable;
  return topic ? allBefore(topic, step.body, mayGoFirst, names) : mayGoFirst(step.body, names);
}

const anything: Test = () => true;

/** A closure keeps the topic of its own evaluation, and a parameter is new on each. */
function throughArrow(facts: StepFacts, value: Value, gap: Range[], context: Context): Value {
  const name = context.temporaries.claimName();
  const result = applyStep(facts, variable(name), context);
  const startsWithBrace = context.edits.openingOf(result.code).startsWith("{");
  const body = startsWithBrace ? ["(", result.code, ")"] : atLevel(result, Level.Assignment);
  const input = slot(facts.step.body, atLevel(value, Level.Assignment));
  const argument = listItem(input, gap, context.source);
  return computed(from(facts.step.body, [`(${name} => `, body, ")(", argument, ")"]), Level.Call);
}

function holdTopic(
  facts: StepFacts,
  value: Value,
  evaluation: Evaluation,
  context: Context,
): Value {
  const isCaptured = facts.closures.length > 0;
  if (!isCaptured && !facts.inJsx) return evaluation.hold(value);
  // This topic may be read after later steps ran, so it cannot share their temporary.
  const home = homeOf(facts.step.parent as Pipeline, true);
  const name = context.temporaries.declareIn(home);
  if (isCaptured && home.repeats) rebindClosures(facts, name, context);
  return evaluation.store(value, name);
}
