import type { PipelineSite, StepFacts } from "../analyze/sites";
import { allBefore, isQuiet, isStable, type Test } from "../analyze/stability";
import { MAX_NESTED_STEPS } from "../limits";
import { isNullSafe, isSoloAwait, type Pipeline } from "../parse/nodes";
import { rebindClosures } from "../rewrite/closures";
import { gapBefore } from "../rewrite/comments";
import type { Context } from "../rewrite/context";
import { asPlainValue, guardComparisons, listItem, replaceSite } from "../rewrite/placement";
import { homeOf } from "../rewrite/temporaries";
import {
  around,
  assignable,
  atLevel,
  computed,
  headValue,
  Level,
  variable,
  type Value,
} from "../rewrite/value";
import { from, slot, type Range } from "../text/code";
import { Evaluation } from "./evaluation";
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

function lowerSteps({ node, steps }: PipelineSite, head: Value, context: Context): Value {
  const evaluation = new Evaluation(node, context);
  let value = head;
  let end = node.head.end;
  for (const facts of steps) {
    const { step } = facts;
    if (isNullSafe(step) && step.operator !== "?|>=") value = evaluation.holdUnlessNullish(value);
    guardComparisons(facts, context);
    const gap = gapBefore(context.file, end, step);
    end = step.end;

    if (canNest(value, facts, context)) {
      value = around(value, applyBody(facts, value, gap, context));
    } else if (facts.closures.length > 0 && facts.pins.length === 0) {
      const input = value.depth < MAX_NESTED_STEPS ? value : evaluation.hold(value);
      value = around(input, throughArrow(facts, input, gap, context));
    } else {
      const topic = holdTopic(node, facts, value, evaluation, context);
      evaluation.keep(gap);
      if (step.tap) evaluation.run(stepEffect(facts, topic, context));
      value = step.tap ? topic : applyStep(facts, topic, context);
    }
  }
  return evaluation.finish(value);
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
  pipeline: Pipeline,
  facts: StepFacts,
  value: Value,
  evaluation: Evaluation,
  context: Context,
): Value {
  const isCaptured = facts.closures.length > 0;
  if (!isCaptured && !facts.inJsx) return evaluation.hold(value);
  // This topic may be read after later steps ran, so it cannot share their temporary.
  const home = homeOf(pipeline, true);
  const name = context.temporaries.declareIn(home);
  if (isCaptured && home.repeats) rebindClosures(facts, name, context);
  return evaluation.store(value, name);
}
