import { range, type Range } from "../../text/code";
import { EXPECT_ERROR } from "./directives";
import { forgottenTopicAt, ignoresValue, NOT_CALLABLE } from "./curried-errors";
import type { Projection } from "./projection";

/** What we need of a TypeScript diagnostic, in any version. */
export interface Problem extends Range {
  code: number;
  message: string;
}

export type Kind = "syntactic" | "semantic" | "other";

/** The code of Pipewright's own errors, outside the ranges that TypeScript uses. */
export const PIPE_ERROR = 99001;

const UNUSED_EXPECT_ERROR = 2578;

// "Argument of type … is not assignable", "No overload matches": these may mark only a start.
const WRONG_ARGUMENT = new Set([2345, 2379, 2769]);

// A type does not fit.
const MISMATCH = new Set([
  2322, 2353, 2375, 2412, 2418, 2559, 2560, 2561, 2739, 2740, 2741, 2769, 2820, 4104,
]);

// The others that are about the place of a value and not the value itself: possibly null, not
// callable, not iterable, not a number, not an index, too many arguments.
const WRONG_USE = new Set([
  1320, 1345, 1360, 2348, 2349, 2351, 2352, 2356, 2358, 2359, 2362, 2363, 2461, 2464, 2469, 2488,
  2504, 2531, 2532, 2533, 2538, 2554, 2571, 2638, 2698, 2721, 2722, 2723, 2731, 7015, 18046, 18047,
  18048, 18049, 18050,
]);

// "Always truthy", "never nullish": these look at the syntax, where the user wrote a topic.
const JUDGES_SYNTAX = new Set([2839, 2869, 2871, 2872, 2873, 2881]);

// Unused names and operands, and implicit `any`: in generated text these are about that text.
const ABOUT_SCAFFOLDING = new Set([2695, 6133, 6198, 7005, 7034, 7043, 7044, 80007]);

/** Where a problem found in the text belongs in the source, or null if it is none of the user's. */
export function placeOf(projection: Projection, problem: Problem): Range | null {
  const { code } = problem;
  if (projection.findings.isUnreadable || isProbe(projection, problem)) return null;
  if (ABOUT_SCAFFOLDING.has(code) && !projection.isCopied(problem.start)) return null;

  const slot = projection.slotFilledBy(problem, WRONG_ARGUMENT.has(code));
  if (slot && JUDGES_SYNTAX.has(code)) return null;
  if (slot && ignoresValue(slot.origin, problem, projection.findings.curriedSteps)) return null;
  const blamesUse = WRONG_ARGUMENT.has(code) || MISMATCH.has(code) || WRONG_USE.has(code);
  return slot && blamesUse ? slot.origin : projection.toSource(problem);
}

/** See `CHECKED_FILE_PROBE`. */
function isProbe(projection: Projection, { code, start }: Problem): boolean {
  return code === UNUSED_EXPECT_ERROR && !projection.isCopied(start);
}

/** A problem of the checker's at its place in the source, or one of ours, without `original`. */
export interface Placed<T> extends Problem {
  original?: T;
}

/**
 * Moves one file's problems of one kind to the source, each once. Our own faults come with the
 * syntactic ones, and `@ts-expect-error` and `@ts-ignore` apply to the semantic ones.
 */
export function placeAll<T>(
  projection: Projection,
  kind: Kind,
  originals: readonly T[],
  describe: (original: T) => Problem,
): Placed<T>[] {
  const { faults, directives = [] } = projection.findings;
  const placed = new Map<string, Placed<T>>();
  for (const original of originals) {
    const problem = describe(original);
    const place = placeOf(projection, problem);
    if (!place) continue;
    // A head that is written several times brings its errors along.
    const wasMoved = projection.exactSource(problem)?.start !== place.start;
    const key = `${place.start}:${place.end}:${wasMoved ? "" : problem.message}`;
    const { start, end } = place;
    const message = forgottenTopicAt(place, problem, projection.findings.curriedSteps);
    if (message) placed.set(`${start}:${end}:`, { start, end, code: NOT_CALLABLE, message });
    else if (!placed.has(key)) placed.set(key, { ...problem, start, end, original });
  }
  const problems = [...placed.values()];

  if (kind === "syntactic") {
    const own = faults.map(({ reason, offset }) => {
      const end = Math.min(offset + 1, projection.source.length);
      return { ...range(offset, end), code: PIPE_ERROR, message: reason };
    });
    // The checker trips over the same fault, in generated text or on the same line.
    const isEcho = ({ start, original }: Placed<T>): boolean =>
      faults.some(
        ({ offset }) =>
          !projection.isCopied(describe(original as T).start) ||
          !projection.source
            .slice(Math.min(start, offset), Math.max(start, offset))
            .trim()
            .includes("\n"),
      );
    return [...own, ...problems.filter((problem) => !isEcho(problem))];
  }
  if (kind === "other") return problems;

  const isOn = (line: Range, { start }: Range): boolean => line.start <= start && start < line.end;
  const isChecked = originals.some((original) => isProbe(projection, describe(original)));
  const unused = directives
    .filter((d) => isChecked && d.kind === EXPECT_ERROR && !problems.some((p) => isOn(d.line, p)))
    .map(({ comment }) => ({
      ...comment,
      code: UNUSED_EXPECT_ERROR,
      message: "Unused '@ts-expect-error' directive.",
    }));
  return [...problems.filter((p) => !directives.some(({ line }) => isOn(line, p))), ...unused];
}
