import type { PipelineSite, StepFacts } from "../../analyze/sites";
import { MAX_NESTED_STEPS } from "../../limits";
import { isNullSafe, isPrimitiveLiteral, type Node, type Pipeline } from "../../parse/nodes";
import { nameNodesIn } from "../../parse/parse";
import { gapBefore } from "../../rewrite/comments";
import type { Context } from "../../rewrite/context";
import { guardComparisons, replaceSite } from "../../rewrite/placement";
import { around, atLevel, computed, headValue, Level, type Value } from "../../rewrite/value";
import { range, type Range } from "../../text/code";
import { Bindings } from "./bindings";
import { checkedBody, checkedEffect, checkedStep, isEitherOr } from "./step";

/**
 * Writes a pipeline as a person would have by hand, for its types alone. The order of effects does
 * not matter here, so a value stands in the place of its topic wherever it is used once.
 */
export function projectPipeline(site: PipelineSite, context: Context): void {
  const { node, steps } = site;
  const bindings = new Bindings(site, context);
  const repeatable =
    isNarrowable(node.head) && !assignsWithin(range(node.head.end, node.end), context);
  let value = headValue(node.head, context);
  value.repeatable = repeatable;
  let end = node.head.end;

  for (const facts of steps) {
    const { step } = facts;
    const isCaptured = facts.closures.length > 0;
    const usesValueOnce = countUses(facts) === 1 && !isCaptured;
    // An assignment that the step makes before its topic must not narrow the value.
    const lead = range(step.start, facts.topics[0]?.start ?? step.end);
    const canNest =
      usesValueOnce &&
      !feedsInnerPipeline(facts) &&
      value.depth < MAX_NESTED_STEPS &&
      !assignsWithin(lead, context);
    if (isCaptured) value = bindings.bindCaptured(value, facts);
    else if (!value.repeatable && (!canNest || isNullSafe(step))) {
      value = bindings.bind(value);
    }
    if (isNullSafe(step)) bindings.stopIfNullish(value);
    guardComparisons(facts, context);
    const gap = gapBefore(context.file, end, step);
    end = step.end;

    if (usesValueOnce) {
      value = around(value, checkedBody(facts, value, gap, context));
    } else {
      bindings.keep(gap);
      if (step.tap) bindings.run(checkedEffect(facts, value, context));
      else value = checkedStep(facts, value, context);
    }
  }
  replaceSite(
    node,
    node.assigns ? assigned(node, value, bindings) : bindings.finish(value),
    context,
  );
}

function assigned({ head, steps }: Pipeline, value: Value, bindings: Bindings): Value {
  const write = (result: Value): Value =>
    computed([head, " = ", atLevel(result, Level.Assignment)], Level.Assignment);
  const [first, ...later] = steps.map(isNullSafe);
  if (!first) return write(bindings.finish(value));
  // The first `?|>=` skips the write; a later `?|>` writes `undefined`.
  return bindings.finish(write(later.includes(true) ? bindings.finishAfterGuard(value) : value));
}

function countUses({ step, topics }: StepFacts): number {
  if (step.test || step.tap || isEitherOr(step)) return Infinity;
  return topics.length + (step.bare || step.spread ? 1 : 0);
}

/** An inner pipeline may repeat its head, or move it into a function where `await` cannot stand. */
function feedsInnerPipeline({ step, topics }: StepFacts): boolean {
  let node = topics[0];
  while (node && node !== step && node.type !== "Pipeline") node = node.parent;
  return node?.type === "Pipeline";
}

/** The checker treats each copy of such an expression as the same value. */
function isNarrowable(node: Node): boolean {
  switch (node.type) {
    case "Identifier":
    case "ThisExpression":
    case "TopicReference":
      return true;
    case "MemberExpression":
      return (!node.computed || isPrimitiveLiteral(node.property)) && isNarrowable(node.object);
    default:
      return isPrimitiveLiteral(node) && node.type !== "NullLiteral";
  }
}

function assignsWithin(place: Range, { file }: Context): boolean {
  return nameNodesIn(file, place).some(
    ({ type }) => type === "AssignmentExpression" || type === "Pipeline",
  );
}
