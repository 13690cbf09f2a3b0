import { HELPER_PREFIX, STAND_IN_AWAIT } from "../../compiler/targets/check/helper-calls";
import type { Projection } from "../../compiler/targets/check/projection";
import { contains, range, type Range } from "../../compiler/text/code";
import type { Slot } from "../../compiler/text/rewritten";
import { skipTrivia } from "../../compiler/text/trivia";
import { assignsOnlyTemporaries } from "./assignments";

/** These judge the type of a value, which is the same however the expression is spelled. */
const JUDGES_VALUE =
  /\/(?:no-floating-promises|no-misused-(?:promises|spread)|no-unsafe-(?:argument|assignment|call|member-access|return|unary-minus)|await-thenable|restrict-\w+-\w+|no-base-to-string|only-throw-error|prefer-promise-reject-errors|strict-boolean-expressions|no-for-in-array)$/;

/** Of those, these blame the expression that makes a value, and not the place that takes it. */
const JUDGES_OPERATOR = /await-thenable|restrict-plus-operands|unary-minus/;

/** These judge how an operand is spelled, where the user wrote a topic. */
const JUDGES_SPELLING =
  /(?:^|\/)(?:no-constant-(?:condition|binary-expression)|no-self-(?:assign|compare)|no-unexpected-multiline|no-extra-boolean-cast|no-useless-concat|no-negated-condition|no-nested-ternary|no-cond-assign|no-unsafe-negation|prefer-template|valid-typeof|yoda)$/;

/** Where a rule's report belongs in the source, or null if it is about code that the user did not write. */
export function placeOfReport(projection: Projection, rule: string, span: Range): Range | null {
  const { text, rewritten } = projection;
  // Some rules report on the file as a whole, which may start with our reference comment.
  if (
    span.start === 0 &&
    (span.end === 0 || span.end >= text.trimEnd().length) &&
    text.startsWith("///")
  ) {
    if (!projection.isCopied(0)) return range(0, 0);
  }
  // The `?.` before a then-step is never unnecessary.
  if (text.startsWith(`?.${HELPER_PREFIX}`, span.start)) return null;

  if (text.slice(span.start, span.end) === STAND_IN_AWAIT && !projection.isCopied(span.start))
    return null;

  // This rule blames the statement, which the user wrote, for an assignment anywhere in it.
  if (rule === "no-return-assign" && assignsOnlyTemporaries(projection, span)) return null;

  const filled = projection.slotFilledBy(span);
  if (JUDGES_VALUE.test(rule)) {
    return filled && !JUDGES_OPERATOR.test(rule) ? filled.origin : valuePlace(projection, span);
  }

  if (JUDGES_SPELLING.test(rule)) {
    const touches = (slot: Slot): boolean =>
      contains(span, slot) || skipTrivia(text, slot.end) === span.start;
    if (filled ?? rewritten.slots.some(touches)) return null;
  }
  if (/(?:^|\/)no-unused-expressions$/.test(rule)) {
    const expression = range(span.start, text[span.end - 1] === ";" ? span.end - 1 : span.end);
    const pipeline = projection.slotFilledBy(expression);
    if (pipeline) return writtenPlace(projection, pipeline) && pipeline.origin;
  }
  return writtenPlace(projection, span);
}

/** A value in a temporary has been judged where it was made, or is judged where it is used. */
function valuePlace(projection: Projection, span: Range): Range | null {
  const isBinding =
    /^\w+ = /.exec(projection.text.slice(span.start, span.end)) && !projection.isCopied(span.start);
  return isBinding ? null : projection.toSource(span);
}

/** The place of a range that is a piece of the user's code, with any topics and pipelines in it. */
function writtenPlace(projection: Projection, span: Range): Range | null {
  const exact = projection.exactSource(span);
  if (exact) return exact;

  const inner = projection.rewritten.slots.filter(
    (slot) => contains(span, slot) && !contains(slot, span),
  );
  const startsInSource =
    projection.isCopied(span.start) || inner.some((slot) => slot.start === span.start);
  const endsInSource =
    projection.isCopied(span.end - 1) || inner.some((slot) => slot.end === span.end);
  const place = projection.toSource(span);
  if (!startsInSource || !endsInSource || place.start === place.end) return null;

  // What joins the steps of one pipeline is ours.
  const around = projection.rewritten.slots.filter((slot) => contains(slot, span));
  const joinsSteps = projection.findings.pipelines?.some(
    (pipeline) =>
      around.some(({ origin }) => origin.start === pipeline.start && origin.end === pipeline.end) &&
      pipeline.operators.some((operator) => place.start <= operator && operator < place.end),
  );
  return joinsSteps ? null : place;
}
