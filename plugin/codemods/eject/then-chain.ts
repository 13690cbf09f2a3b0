import { someIn } from "../../compiler/analyze/source";
import {
  subjectOf,
  type Link,
  type ThenChain,
  type ThenStep,
} from "../../compiler/analyze/then-chains";
import { usageOf } from "../../compiler/analyze/usage";
import { isFunction, isMember, type Node } from "../../compiler/parse/nodes";
import { range, type Range } from "../../compiler/text/code";
import { skipTrivia } from "../../compiler/text/trivia";
import { applyFunction } from "./calls";
import type { Context } from "./context";
import {
  asArgument,
  atLeast,
  Binding,
  computed,
  valueOf,
  written,
  type Expression,
} from "./expression";
import { gapUpTo } from "./gaps";
import type { Hint } from "./hints";
import { unlessNullish } from "./holding";
import { NO_COMMENTS, type Replacement } from "./layout";
import { Plan } from "./plan";
import { placed, positionOf } from "./position";
import { nameFor } from "./variables";

/** The then-steps that are not known to be on a promise. */
export function pendingSteps({ steps }: ThenChain, context: Context): ThenStep[] {
  return [...steps.values()].filter((step) => context.tagIn(beforeThen(step)) !== undefined);
}

function beforeThen({ member }: ThenStep): Range {
  return range(member.object.end, member.property.start);
}

/** The edit that makes a chain need no compiler. Undefined if no plain code would do the same. */
export function ejectThenChain(chain: ThenChain, context: Context): Replacement | undefined {
  const steps = pendingSteps(chain, context);
  const usage = usageOf(chain.node);
  const staysAChain = usage === "callee" || usage === "delete";
  const canStayAChain = steps.every(({ member }) => member.optional);
  // Only a test narrows a generic type as `?.` does.
  const needsTest = (step: ThenStep): boolean => {
    const { value } = context.hintIn(beforeThen(step));
    return value === "plain" || (context.isTypeScript && value !== "any");
  };
  const takenApart =
    !staysAChain && (steps.some(needsTest) || !canStayAChain)
      ? takeApart(chain, steps, context)
      : undefined;
  return takenApart ?? (canStayAChain ? wrapSubjects(chain.node, steps, context) : undefined);
}

/** `withThen(a)?.then(f)`, which is still a chain. */
function wrapSubjects(chain: Node, steps: ThenStep[], context: Context): Replacement {
  const { layout, helpers } = context;
  const closings = steps.map((step) => {
    const gap = beforeThen(step);
    return { ...gap, text: `)${context.marks.withoutTags(layout.copy(gap))}` };
  });
  const openings = `${helpers.use("withThen")}(`.repeat(steps.length);
  return layout.place(chain, openings + layout.copy(chain, closings));
}

function takeApart(
  { node }: ThenChain,
  steps: ThenStep[],
  context: Context,
): Replacement | undefined {
  const position = positionOf(node, context);
  const isPinned = someIn(
    node,
    ({ type }) => /^(?:Await|Yield)Expression$/.test(type),
    (inner) => !isFunction(inner),
  );
  const plan = new Plan(node, isPinned, position.home !== undefined, context);
  let value: Expression | undefined;
  let done: Node | undefined;
  /** The chain from the last step on, up to the end of `link`. */
  const upTo = (link: Node, dropped: Replacement[] = []): Expression => {
    if (!value || !done) return valueOf(link, context);
    if (link === done) return value;
    const text =
      atLeast(value, Binding.Call) + context.layout.copy(range(done.end, link.end), dropped);
    const isOptional = dropped.length === 0 && lastOptionalLink(link, done) !== undefined;
    const result = computed(text, isOptional ? Binding.Operand : Binding.Call, nameFor(link));
    return { ...result, comments: value.comments, isReference: written(link, context).isReference };
  };

  for (const step of steps) {
    const { member, call } = step;
    const hint = context.hintIn(beforeThen(step));
    // The last `?.` before a step skips whenever an earlier one does.
    const optional = lastOptionalLink(member, done);
    if (optional?.type === "OptionalCallExpression" && upTo(optional.callee).isReference)
      return undefined;
    let subject: Expression;
    if (optional) {
      const isNeverNullish = optional === member && hint.isNeverNullish;
      value = unlessNullish(upTo(subjectOf(optional)), { ...hint, isNeverNullish }, plan);
      done = subjectOf(optional);
      subject = upTo(
        member.object,
        optional === member ? [] : [withoutQuestionDot(optional, context)],
      );
    } else {
      subject = upTo(member.object);
    }
    value = applyThen(step, hint, subject, plan);
    done = call;
  }
  return placed(plan, upTo(node), position);
}

function lastOptionalLink(from: Node, done: Node | undefined): Link | undefined {
  for (
    let link = from as Link;
    link !== done && /^Optional|^TSNonNull/.test(link.type);
    link = subjectOf(link) as Link
  ) {
    if (link.type !== "TSNonNullExpression" && link.optional) return link;
  }
  return undefined;
}

function withoutQuestionDot(link: Link, { file }: Context): Replacement {
  const start = skipTrivia(file.source, subjectOf(link).end);
  return { start, end: start + "?.".length, text: isMember(link) && !link.computed ? "." : "" };
}

function applyThen(step: ThenStep, hint: Hint, value: Expression, plan: Plan): Expression {
  const { context } = plan;
  const { layout, helpers } = context;
  const { member, call, argument } = step;
  const textsIn = (...gaps: Range[]): string[] =>
    gaps.flatMap((gap) => context.commentsIn(gap)).map((comment) => layout.copy(comment));
  // After a plain `.then`, a nullish value throws. Through `withThen` it still does.
  const isThere = member.optional || hint.isNeverNullish === true;
  if (hint.value === "plain" && isThere && !(call.typeArguments ?? call.typeParameters)) {
    const above = textsIn(
      gapUpTo(member.object.end, argument, context),
      range(argument.end, call.end),
    );
    const comments = { ...NO_COMMENTS, above };
    return applyFunction(
      { node: argument, comments, hint, isOnOwnLine: false, isDetached: true },
      value,
      plan,
    );
  }
  const rest = layout.copy(range(member.property.start, call.end));
  const text = `${helpers.use("withThen")}(${asArgument(value, context)}).${rest}`;
  const above = [...value.comments.above, ...value.comments.after, ...textsIn(beforeThen(step))];
  return { ...computed(text, Binding.Call), comments: { ...NO_COMMENTS, above } };
}
