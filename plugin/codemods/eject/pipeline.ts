import { keyOf } from "../../compiler/analyze/bindings";
import type { PipelineSite } from "../../compiler/analyze/sites";
import { isOptionalChain } from "../../compiler/analyze/then-chains";
import { MAX_NESTED_STEPS } from "../../compiler/limits";
import { isNullSafe, unwrap, type Node, type Pipeline } from "../../compiler/parse/nodes";
import { range } from "../../compiler/text/code";
import { LINE_BREAK } from "../../compiler/text/lines";
import { annotationText, isMarkedPure, leadOf } from "./annotations";
import { becomesArgument } from "./calls";
import type { Context } from "./context";
import {
  assignable,
  Binding,
  computed,
  endsInChain,
  valueOf,
  written,
  type Expression,
} from "./expression";
import { commentsAround, commentsOfParts, hasDirective } from "./gaps";
import { consumersOf, repeatable, unlessNullish } from "./holding";
import { hasComments, NO_COMMENTS, type Comments, type Replacement } from "./layout";
import { isOperator } from "../rules/libraries";
import { continuesValue, listingsOf, type Listing } from "./listing";
import { continued } from "./nesting";
import { isPlainPath } from "./order";
import { signaturesOf } from "./signatures";
import { saysSomething } from "./variables";
import { Plan } from "./plan";
import { placed, positionOf } from "./position";
import { applyStep, type WrittenStep } from "./step";

/** The edit that writes a pipeline as plain code. Undefined if its values have no place to be held. */
export function ejectPipeline(site: PipelineSite, context: Context): Replacement | undefined {
  const { node } = site;
  const parts = commentsOfParts(node, context);
  let steps = writtenSteps(site, parts.slice(1), context);
  let [comments = NO_COMMENTS] = parts;
  const parentheses = parenthesesOfCall(node, steps, context);
  if (parentheses) {
    const { above, after } = commentsAround(node, parentheses, context);
    const last = steps.at(-1) as WrittenStep;
    comments = { ...comments, above };
    steps = steps.with(-1, { ...last, comments: { ...last.comments, after } });
  }
  const position = positionOf(node, context, parentheses);
  const newPlan = (): Plan =>
    new Plan(node, site.pins.length > 0, position.home !== undefined, context);
  if (node.assigns) {
    // A plain path can be written twice, if no statement runs between its read and its write.
    const attempt = (repeatsPaths: boolean): Replacement | undefined => {
      const plan = newPlan();
      const result = assignment(node.head, comments, steps, plan, repeatsPaths);
      return repeatsPaths && plan.hasStatements ? undefined : placed(plan, result, position);
    };
    return context.variables.onlyIf(() => attempt(true)) ?? attempt(false);
  }
  const plan = newPlan();

  // Before a head that calls nothing, a purity mark can only be meant for the whole pipeline.
  const head = valueOf(node.head, context);
  if (!head.isQuiet || !isMarkedPure(node.head, context.file)) {
    return placed(plan, applySteps(steps, { ...head, comments }, plan), position);
  }
  const result = applySteps(
    steps,
    { ...head, text: context.layout.copy(node.head), comments },
    plan,
  );
  const text = annotationText(node.head, context.file) + result.text;
  return placed(
    plan,
    { ...result, text, binding: Math.min(result.binding, Binding.Operand) },
    position,
  );
}

/** `convert` keeps the parentheses of a call that has comments at either end. They go back into it. */
function parenthesesOfCall(
  node: Pipeline,
  steps: WrittenStep[],
  context: Context,
): Node | undefined {
  const { parent } = node;
  if (parent?.type !== "ParenthesizedExpression" || annotationText(parent, context.file))
    return undefined;
  const { above, after } = commentsAround(node, parent, context);
  const [first] = steps as [WrittenStep];
  // A directive is about the head, unless a step shares its line.
  if (hasDirective({ above, after: [] }) && !first.isOnOwnLine) return undefined;
  if (hasDirective({ above, after: [] }) && after.length === 0) return parent;
  const hasPlace = above.length === 0 || first.kind === "function";
  const isCall = steps.every(({ isListed, isOptional }) => isListed && !isOptional);
  return hasComments({ above, after }) && hasPlace && isCall ? parent : undefined;
}

function writtenSteps(
  { node, steps }: PipelineSite,
  comments: Comments[],
  context: Context,
): WrittenStep[] {
  const all = steps.map((facts, index): WrittenStep => {
    const { start, test, body } = facts.step;
    const previous = node.steps[index - 1] ?? node.head;
    const next = node.steps[index + 1];
    const gap = context.file.source.slice(previous.end, (test ?? body).start);
    return {
      feedsOperator:
        next?.bare && !isNullSafe(next) && !next.test && isOperator(next.body, context.bindings),
      facts,
      node: body,
      comments: comments[index] as Comments,
      hint: context.hintIn(range(start, (test ?? body).start)),
      isOnOwnLine: LINE_BREAK.test(gap),
      isSpaced: /^[^\n]*\n\s*\n/.test(gap),
    };
  });
  const listings = listingsOf(node, all, context);
  // `?.pipe` skips its own call and the methods after it, and nothing else.
  const isOneChain = all.every(({ facts, hint }, index) => {
    const { kind, isListed } = listings[index] as Listing;
    return (
      isListed && kind !== "function" && !hint.remedy && isNullSafe(facts.step) === (index === 0)
    );
  });
  return all.map((step, index) => ({
    ...step,
    ...listings[index],
    isOptional: isOneChain && index === 0,
  }));
}

/** The name of the first parameter that says something, of those that receive the value at `start`. */
function parameterAt(steps: WrittenStep[], start: number, context: Context): string | undefined {
  for (const { facts, hint } of steps.slice(start)) {
    const declared = consumersOf(facts).map(({ callee, index }) => {
      const [signature] = signaturesOf(callee, context);
      const parameter = signature && "params" in signature ? signature.params[index] : undefined;
      return (
        parameter && keyOf(parameter.type === "AssignmentPattern" ? parameter.left : parameter)
      );
    });
    const name = [hint.parameter, ...declared].find(saysSomething);
    if (name !== undefined || !facts.step.tap) return name;
  }
  return undefined;
}

function applySteps(steps: WrittenStep[], head: Expression, plan: Plan): Expression {
  const { context } = plan;
  const isLink = steps.map(({ facts }) => continuesValue(facts, context));
  let value = head;
  let isInChain = false;
  for (const [index, current] of steps.entries()) {
    const { facts, hint, comments, node: body } = current;
    const name = /^(?:value|item)$/.test(value.name) ? (hint.typeName ?? value.name) : value.name;
    value = { ...value, name, parameter: parameterAt(steps, index, context) };
    const skips = facts.step.operator === "?|>" && !current.isOptional;
    const isOptional = skips && skipsOnlyLinks(steps, isLink, index);
    if (isOptional) plan.noteSkip(hint.isNeverNullish);
    else if (skips) value = unlessNullish(value, hint, plan);
    if (skips) isInChain = isOptional;
    if (value.depth >= MAX_NESTED_STEPS && !isInChain) value = plan.hold(value);

    if (isLink[index] && (isInChain || !hasDirective(value.comments) || value.isBroken)) {
      const isOnOwnLine = current.isOnOwnLine && Boolean(isLink[index - 1] || isLink[index + 1]);
      const continuation = {
        isOptional,
        joinsChain: (isInChain && !isOptional) || (isOptional && endsInChain(value)),
        isOnOwnLine,
        comments,
      };
      value = continued(body, facts.topics[0] as Node, value, continuation, context);
    } else if (
      hasDirective(comments) &&
      !(facts.step.bare && becomesArgument(current, value, context))
    ) {
      // A statement of its own keeps the step, and nothing else, on the line that the comment is about.
      value = applyStep({ ...current, isOnOwnLine: false }, repeatable(value, plan), plan);
      if (index < steps.length - 1) value = repeatable(value, plan);
    } else {
      value = applyStep(current, value, plan);
    }
  }
  return value;
}

/** Whether `?.` can do the skipping of a `?|>`, as only members and calls follow up to the next. */
function skipsOnlyLinks(steps: WrittenStep[], isLink: boolean[], start: number): boolean {
  // `?.then(f)` would be a then-step for as long as the compiler is there.
  const link = steps[start]?.facts.topics[0]?.parent;
  if (link?.type === "MemberExpression" && keyOf(link.property) === "then") return false;
  for (let index = start; isLink[index] && index < start + MAX_NESTED_STEPS; index++) {
    const next = steps[index + 1];
    if (!next || isNullSafe(next.facts.step)) return true;
    // An optional link of the step's own would come to skip the next step too.
    if (isOptionalChain((steps[index] as WrittenStep).node)) return false;
  }
  return false;
}

function assignment(
  target: Node,
  comments: Comments,
  steps: WrittenStep[],
  plan: Plan,
  repeatsPaths: boolean,
): Expression {
  const { context } = plan;
  const [{ facts, hint }] = steps as [WrittenStep];
  const { place, read } = heldTarget(target, plan, repeatsPaths);
  let value: Expression = { ...read, comments, parameter: parameterAt(steps, 0, context) };
  if (isNullSafe(facts.step)) value = unlessNullish(value, hint, plan);
  // A later `?|>` does not spare the write.
  const start = plan.length;
  const result = plan.settle(applySteps(steps, value, plan), start);
  return {
    ...computed(`${place} = ${assignable(result, context)}`, Binding.Assignment),
    comments: result.comments,
  };
}

/** The target of `|>=`, to be written and read, with its object and key evaluated once. */
function heldTarget(
  target: Node,
  plan: Plan,
  repeatsPaths: boolean,
): { place: string; read: Expression } {
  const { context } = plan;
  const { layout } = context;
  const inner = unwrap(target);
  if (inner.type !== "MemberExpression" || (repeatsPaths && isPlainPath(inner, context))) {
    return {
      place: layout.copy(target),
      read: valueOf(context.commentsIn(target).length > 0 ? inner : target, context),
    };
  }
  const parts = (inner.computed ? [inner.object, inner.property] : [inner.object]).map((part) => {
    const value = valueOf(part, context);
    const isConstant = /^(?:Super|ThisExpression|StringLiteral|NumericLiteral)$/.test(part.type);
    const { text } = isConstant || (value.isName && value.isSettled) ? value : plan.hold(value);
    return { start: leadOf(part, context.file).start, end: part.end, text };
  });
  const isInPart = (comment: { start: number }): boolean =>
    parts.some(({ start, end }) => start <= comment.start && comment.start < end);
  const withoutComments = context
    .commentsIn(target)
    .filter((comment) => !isInPart(comment))
    .map(({ start, end }) => ({ start, end, text: "" }));
  const start = Math.min(target.start, parts[0]?.start ?? target.start);
  return {
    place: layout.copy(range(start, target.end), parts),
    read: written(target, context, [...parts, ...withoutComments]),
  };
}
