import type { PipelineSite, StepFacts } from "../../analyze/sites";
import { isNullSafe, isSoloAwait, type Node } from "../../parse/nodes";
import { rebindClosures } from "../../rewrite/closures";
import { gapBefore } from "../../rewrite/comments";
import type { Context } from "../../rewrite/context";
import { asPlainValue, guardComparisons, replaceSite } from "../../rewrite/placement";
import { homeOf } from "../../rewrite/temporaries";
import { assignable, atLevel, computed, Level, variable, type Value } from "../../rewrite/value";
import { isSharedWithScripts } from "./ahead";
import { isInComponent, standsInJsx } from "./frameworks";
import { markLastCall, takeMarkOfSite } from "./purity";
import { applyStep, headOf, stepEffect, throughArrow } from "./step";
import { unnamed, type Stops } from "./stops";
import { holdTarget } from "./target";

/** A pipeline for a debugger or a trace, in which no step is nested in another. */
export function lowerStepwise(site: PipelineSite, stops: Stops, context: Context): void {
  const { node } = site;
  const value = node.assigns
    ? lowerAssignment(site, stops, context)
    : lowerSteps(site, headOf(node, context), stops, context);
  replaceSite(node, asPlainValue(value, node), context);
}

function lowerAssignment(site: PipelineSite, stops: Stops, context: Context): Value {
  const { written, read } = holdTarget(site.node.head, stops, context);
  const result = lowerSteps(site, read, stops, context);
  return stops.finish(computed([written, " = ", assignable(result)], Level.Assignment));
}

function lowerSteps(site: PipelineSite, head: Value, outer: Stops, context: Context): Value {
  const { node, steps } = site;
  let value = head;
  const mark = takeMarkOfSite(node, context);
  // Only the test of `?|>=` stays outside the assignment.
  let stops = node.steps[0]?.operator === "|>=" ? outer.nested() : outer;
  let end = node.head.end;
  for (const facts of steps) {
    const { step } = facts;
    const copy = copyFor(facts, context);
    stops.reach(end);
    const topic = stops.hold(
      computed([copy ? `${copy} = ` : "", unnamed(value)], Level.Assignment),
    );
    stops.keep(gapBefore(context.file, end, step));
    if (isNullSafe(step)) stops.holdUnlessNullish(topic);
    if (step.operator === "?|>=") stops = outer.nested();
    value = lowerStep(facts, copy ? variable(copy) : topic, stops, context);
    if (mark && facts === steps.at(-1)) value = markLastCall(mark, step, value, context);
    if (step.test) stops.tracing?.watchTest(step.test);
    end = step.end;
  }
  stops.reach(end);
  return stops.finish(stops.assigned(value));
}

function lowerStep(facts: StepFacts, topic: Value, { tracing }: Stops, context: Context): Value {
  const { step, closures } = facts;
  guardComparisons(facts, context);
  if (needsArrow(facts, context)) return throughArrow(facts, topic, [], context);
  if (closures.length > 0 && homeOf(step.parent as Node, true).repeats) {
    rebindClosures(facts, topic.code as string, context);
  }
  if (tracing && isSoloAwait(step.body)) {
    return applyStep(facts, computed(tracing.see(topic.code, "await"), Level.Call), context);
  }
  if (!step.tap) return applyStep(facts, topic, context);
  // With a comma operator, this would be two stops.
  const effect = atLevel(stepEffect(facts, topic, context), Level.Assignment);
  return computed(["[", topic.code, ", ", effect, "][0]"], Level.Call);
}

function isReadLater({ closures, inJsx }: StepFacts): boolean {
  return closures.length > 0 || inJsx;
}

/** A name for a topic that may be read once `$` has moved on. */
function copyFor(facts: StepFacts, context: Context): string | undefined {
  if (!isReadLater(facts) || needsArrow(facts, context)) return undefined;
  return context.temporaries.declareIn(homeOf(facts.step.parent as Node, true));
}

/** "Step into" stops in the arrow first, so a variable is better wherever each run has its own. */
function needsArrow(facts: StepFacts, { file }: Context): boolean {
  if (!isReadLater(facts) || facts.pins.length > 0) return false;
  // React Compiler gives up at an assignment, within an expression, to a captured variable.
  if (isInComponent(facts.step)) return true;
  const home = homeOf(facts.step.parent as Node, true);
  return home.repeats || standsInJsx(facts.step) || isSharedWithScripts(home, file);
}
