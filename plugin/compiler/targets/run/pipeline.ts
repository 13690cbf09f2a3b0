import type { PipelineSite, StepFacts } from "../../analyze/sites";
import { allBefore, isQuiet, isStable, type Test } from "../../analyze/stability";
import { MAX_NESTED_STEPS } from "../../limits";
import { isNullSafe, isSoloAwait, type Node, type Step } from "../../parse/nodes";
import { rebindClosures } from "../../rewrite/closures";
import { gapBefore } from "../../rewrite/comments";
import type { Context } from "../../rewrite/context";
import { PURE_MARK } from "../../rewrite/marks";
import { asPlainValue, guardComparisons, replaceSite } from "../../rewrite/placement";
import { homeOf } from "../../rewrite/temporaries";
import { around, assignable, computed, Level, type Value } from "../../rewrite/value";
import type { Range } from "../../text/code";
import { Ahead } from "./ahead";
import { Evaluation } from "./evaluation";
import {
  capturesInHook,
  isNamedByItsPlace,
  macroStepOf,
  nameOfPlace,
  standsInJsx,
} from "./frameworks";
import { indentNested, type NestedGap } from "./indentation";
import { countStepsAhead, isPlainSpread, loopAhead } from "./loops";
import { isDroppablePipeline, isUnderMark, markLastCall, takeMarkOfSite } from "./purity";
import { applyBody, applyStep, headOf, stepEffect, throughArrow } from "./step";
import { holdTarget } from "./target";

export function lowerPipeline(site: PipelineSite, context: Context): void {
  const { node } = site;
  const ahead = new Ahead(site, context);
  const value = node.assigns
    ? lowerAssignment(site, ahead, context)
    : lowerSteps(site, headOf(node, context), ahead, context);
  replaceSite(node, asPlainValue(value, node), context);
}

function lowerAssignment(site: PipelineSite, ahead: Ahead, context: Context): Value {
  const { node } = site;
  const evaluation = new Evaluation(node, context, ahead);
  const { written, read } = holdTarget(node.head, evaluation, context);
  const head = node.steps[0]?.operator === "?|>=" ? evaluation.holdUnlessNullish(read) : read;
  const result = assignable(lowerSteps(site, head, ahead, context));
  return evaluation.finish(computed([written, " = ", result], Level.Assignment));
}

function lowerSteps(site: PipelineSite, head: Value, ahead: Ahead, context: Context): Value {
  const { node, steps } = site;
  const evaluation = new Evaluation(node, context, ahead);
  const mark = takeMarkOfSite(node, context);
  const macroStep = macroStepOf(site, context.file);
  const isDroppable = isDroppablePipeline(site, mark !== "", context);
  if (macroStep ?? isDroppable) evaluation.useLocals();
  // esbuild does not drop a test for null, except inside a call that has a mark.
  if (isDroppable && node.steps.some(isNullSafe)) ahead.close();
  // A loop would leave the mark without its call.
  const loopEnd = mark ? 0 : countStepsAhead(site, context);
  // The comments and line breaks of steps that run in or before a loop stay where they are.
  const leftBehind: Range[] = [];
  const nested: NestedGap[] = [];
  let value = head;
  let previous = node.head;
  steps.forEach((facts, index) => {
    const gap = gapBefore(context.file, previous.end, facts.step);
    ahead.reached = previous.end;
    if (isNamedByItsPlace(previous, context.file)) evaluation.label = labelOf(node);
    previous = facts.step.body;
    if (facts === macroStep) value = evaluation.enclose(evaluation.take(value));
    if (index >= loopEnd) {
      value = lowerStep(facts, value, gap, evaluation, context);
      // At a depth of one, a new expression has begun.
      if (value.depth <= 1 && nested.length > 0)
        indentNested(nested.splice(0), node.head, context.source);
      if (value.depth > 0 && gap.length > 0) nested.push({ facts, gap });
      return;
    }
    for (const trivia of gap) leftBehind.push(trivia);
    value = isPlainSpread(facts)
      ? loopAhead(node, facts.step.body, evaluation.take(value), context)
      : lowerStep(facts, value, [], evaluation, context);
    if (index === loopEnd - 1) evaluation.keep(leftBehind);
  });
  indentNested(nested, node.head, context.source);
  if (mark) value = markLastCall(mark, node.steps.at(-1) as Step, value, context);
  return evaluation.enclose(evaluation.finish(value), PURE_MARK);
}

function labelOf(pipeline: Node): string {
  return nameOfPlace(pipeline).replace(/^(?:default|__proto__)$/, "");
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
  if (needsArrow(facts, evaluation, context)) {
    const held = value.depth < MAX_NESTED_STEPS ? value : evaluation.hold(value);
    return around(held, throughArrow(facts, held, gap, context));
  }
  const topic = holdTopic(facts, value, evaluation, context);
  evaluation.keep(gap);
  if (!step.tap) return applyStep(facts, topic, context);
  evaluation.perform(stepEffect(facts, topic, context));
  return topic;
}

/** Whether nobody could tell that `value` is evaluated inside the step instead of before it. */
function canNest(value: Value, facts: StepFacts, context: Context): boolean {
  const { names } = context;
  const { step, topics } = facts;
  const topic = topics[0];
  if (step.test || step.tap || topics.length > 1 || value.depth >= MAX_NESTED_STEPS) return false;
  // The value is the first argument of the loop over the steps.
  if (step.spread) return !topic;
  if (isSoloAwait(step.body)) return true;
  if (facts.closures.length > 0) return false;
  if (topic && !value.quiet && isUnderMark(topic, step.body, context)) return false;

  const mayGoFirst = value.stable ? anything : value.quiet ? isQuiet : isStable;
  return topic ? allBefore(topic, step.body, mayGoFirst, names) : mayGoFirst(step.body, names);
}

const anything: Test = () => true;

function needsArrow(facts: StepFacts, evaluation: Evaluation, { source }: Context): boolean {
  if (facts.pins.length > 0) return false;
  if (facts.closures.length > 0) return !evaluation.hasFreshNames && !capturesInHook(facts, source);
  // Solid reads such a topic later, when the JSX around the pipeline may have run it again.
  return facts.inJsx && standsInJsx(facts.step);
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
  const held = evaluation.holdApart(value, true);
  if (isCaptured && homeOf(facts.step.parent as Node, true).repeats) {
    rebindClosures(facts, held.code as string, context);
  }
  return held;
}
