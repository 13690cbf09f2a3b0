import type { Pipeline } from "../../parse/nodes";
import type { ParsedFile } from "../../parse/parse";
import type { Range } from "../../text/code";
import type { Problem } from "./diagnostics";

export const NOT_CALLABLE = 2349;
const IS_UNKNOWN = new Set([2571, 18046]);
const WRONG_ARGUMENT = new Set([2345, 2379]);
const WRONG_ARGUMENT_COUNT = 2554;

/** Longer arguments are left out of a message. */
const MOST_SHOWN = 40;

// All that TypeScript says when the step of `pipe` is no function at all. Of a function that does
// not fit, it goes on to speak of parameters or results.
const NOT_A_STEP = /to (?:parameter of )?type '\(value: |no match for the signature '\(value: /;

/** A step that is a call without a topic, and what to say if it gives no function. */
export interface CurriedStep extends Range {
  message: string;
}

export function curriedStepsOf(
  { steps }: Pipeline,
  { source, settings }: ParsedFile,
): CurriedStep[] {
  const shown = (start = 0, end = 0): string => {
    const text = source.slice(start, end);
    return text.length > MOST_SHOWN || text.includes("\n") ? "…" : text;
  };
  return steps.flatMap(({ bare, spread, body }) => {
    if (!bare || spread || body.type !== "CallExpression") return [];
    const callee = shown(
      body.start,
      (body.typeArguments ?? body.typeParameters ?? body.callee).end,
    );
    const list = shown(body.arguments[0]?.start, body.arguments.at(-1)?.end);
    const withFirst = (name: string): string => `${callee}(${name}${list && ", "}${list})`;
    const hasTopics = settings.proposal === "mixed";
    const advice = hasTopics ? withFirst(settings.topicToken) : `(value => ${withFirst("value")})`;
    const message = `'${callee}(${list})' gives no function to call with the value. To pass the value as an argument, write '${advice}'.`;
    return { start: body.start, end: body.end, message };
  });
}

/** Our message for a problem that lies at `place` in the source, if a step gives no function. */
export function forgottenTopicAt(
  place: Range,
  { code, message }: Problem,
  steps: CurriedStep[] | undefined,
): string | undefined {
  const isNoFunction =
    code === NOT_CALLABLE ||
    IS_UNKNOWN.has(code) ||
    (WRONG_ARGUMENT.has(code) && message.split("\n").every((line) => NOT_A_STEP.test(line)));
  return isNoFunction ? stepAt(place, steps)?.message : undefined;
}

/** "Expected 0 arguments, but got 1", of the value that `taker` takes. As in `pipe`, that is no fault. */
export function ignoresValue(
  taker: Range,
  { code, message }: Problem,
  steps: CurriedStep[] | undefined,
): boolean {
  return (
    code === WRONG_ARGUMENT_COUNT &&
    /\b0\b.*\b1\b/.test(message) &&
    stepAt(taker, steps) !== undefined
  );
}

function stepAt(place: Range, steps: CurriedStep[] = []): CurriedStep | undefined {
  return steps.find(({ start, end }) => start === place.start && end === place.end);
}
