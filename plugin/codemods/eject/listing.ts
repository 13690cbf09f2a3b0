// Which steps go back into the list of a `pipe`, in a project that has one.
import type { StepFacts } from "../../compiler/analyze/sites";
import {
  isNullSafe,
  isSoloAwait,
  unwrap,
  type Pipeline,
  type Step,
} from "../../compiler/parse/nodes";
import type { PipeKind } from "../rules/libraries";
import type { Context } from "./context";
import type { Hint } from "./hints";
import { continuesTopic } from "./nesting";
import { signaturesOf } from "./signatures";

export interface Listing {
  /** The `pipe` that the step goes through, if it goes through any. */
  kind?: PipeKind;
  /** It goes through that even if it could be called directly. */
  isListed?: boolean;
}

/**
 * A pipeline of functions, with at most method calls between them, is what `convert` makes of
 * `pipe`. All its functions are listed again. In any other, only those are that need it for their types.
 */
export function listingsOf(
  pipeline: Pipeline,
  steps: readonly { facts: StepFacts; hint: Hint }[],
  context: Context,
): Listing[] {
  const { helpers, conventions } = context;
  const isAsConverted =
    !pipeline.assigns &&
    steps.every(
      ({ facts }, index) =>
        isFunctionStep(facts.step) || (index > 0 && continuesValue(facts, context)),
    );
  const asksForPipe =
    steps.length > 1 ||
    steps.some(({ facts }) => unwrap(facts.step.body).type === "CallExpression");
  const hasFunction = helpers.isPipeUsual || (helpers.hasProjectPipe && asksForPipe);
  const skips = pipeline.steps.some(isNullSafe);

  let kind: PipeKind | undefined;
  return steps.map(({ facts, hint }) => {
    const previous = isNullSafe(facts.step) ? undefined : kind;
    if (!isFunctionStep(facts.step)) kind = undefined;
    else if (previous && previous !== "observable") kind = previous;
    else if (hint.method === "observable") kind = hint.givesObservable ? "observable" : undefined;
    else if (hint.method && !(conventions.prefersFunction && helpers.hasProjectPipe))
      kind = "pipeable";
    else kind = hasFunction || hint.method ? "function" : undefined;
    // Only a method has a form for `?|>`.
    const isListed = kind !== undefined && isAsConverted && !(kind === "function" && skips);
    return { kind, isListed: isListed && canBeArgument(pipeline, facts, hint, context) };
  });
}

/** Whether the step is its topic and then members and calls. */
export function continuesValue({ step, topics }: StepFacts, context: Context): boolean {
  return !step.test && !step.tap && !step.spread && continuesTopic(step.body, topics, context);
}

export function isFunctionStep(step: Step): boolean {
  return step.bare && !step.test && !step.tap && !step.spread && !isSoloAwait(step.body);
}

function canBeArgument(
  pipeline: Pipeline,
  { step }: StepFacts,
  hint: Hint,
  context: Context,
): boolean {
  const { body } = step;
  if (hint.remedy === "other-call" || hint.remedy === "unlisted") return false;
  if (context.rules.receiverHazard(body) || context.file.names.mayHaveReceivers) return false;
  // Through `pipe` a guard narrows nothing, which cannot matter to a call that takes its result.
  if (hint.isGuard && pipeline.parent?.type !== "CallExpression") return false;
  // As an argument, a function is left with the last of its overloads. A check would show if that matters.
  return context.hints !== undefined || signaturesOf(body, context).length < 2;
}
