// Our text has the types of a pipeline, but not the order in which its parts run. Equal trees do not
// show that this order is kept.
import type { Projection } from "../../compiler/targets/check/projection";
import { offsetAfter, type Edit } from "../../compiler/text/changes";
import { contains, range } from "../../compiler/text/code";
import { skipTrivia } from "../../compiler/text/trivia";
import type { Change } from "./change";
import type { Copies } from "./copies";
import type { Placed } from "./places";
import type { Refusal } from "./subject";

const LOSES_PIPES = "The change would rewrite a pipeline as calls, which may run in another order.";
const MOVES_CODE =
  "The change would move code from one step to another, and so run it at another time.";
const WORDS = /[\p{ID_Continue}$]+/gu;

export function refuseReordering(all: Placed[], copies: Copies): Refusal | null {
  for (const placed of all) {
    const offset = placed.place.start;
    if (losesPipes(placed, all, copies)) return { reason: LOSES_PIPES, offset };
    if (movesBetweenSteps(placed)) return { reason: MOVES_CODE, offset };
  }
  return null;
}

/**
 * Whether a last step has taken in code that stood after its pipeline. `(o |> %.m)()` and
 * `o |> %.m()` have one text, but only the second passes a receiver.
 */
export function outgrowsPipeline(
  before: Projection,
  edits: Edit[],
  after: Projection | null,
): boolean {
  const stepEnds = new Map(
    after?.findings.pipelines?.flatMap(({ operators, end }) =>
      operators.map((at, index) => [at, operators[index + 1] ?? end] as const),
    ),
  );
  return (before.findings.pipelines ?? []).some(({ operators, end }) => {
    const last = operators.at(-1) ?? end;
    if (!after || edits.some((edit) => edit.start <= last && last < edit.end)) return false;
    const stepEnd = stepEnds.get(offsetAfter(edits, last, "after")) ?? 0;
    return stepEnd > skipTrivia(after.source, offsetAfter(edits, end, "after"));
  });
}

/** It removes an operator, and is no mere deletion, as words of that pipeline are written again. */
function losesPipes({ change, place }: Placed, all: Placed[], { restored }: Copies): boolean {
  const { source, findings } = change.projection;
  return (findings.pipelines ?? []).some(({ start, end, operators }) => {
    const isLost = (at: number): boolean =>
      contains(place, range(at, at + 1)) &&
      ![...restored].some((kept) => kept.start <= at && at < kept.end);
    if (!operators.some(isLost)) return false;
    const words = new Set(source.slice(start, end).match(WORDS));
    return all.some(({ edit }) => edit.text.match(WORDS)?.some((word) => words.has(word)));
  });
}

/** It removes a word that another edit writes into another step of the same pipeline. */
function movesBetweenSteps({ change, edit }: Placed): boolean {
  const { slots } = change.projection.rewritten;
  const pipeline = slots.findLast((slot) => contains(slot, edit));
  if (!pipeline) return false;
  const innermost = (part: Edit): unknown => slots.find((slot) => contains(slot, part));
  const { removed } = wordsOf(change, edit);
  return change.edits.some(
    (other) =>
      contains(pipeline, other) &&
      innermost(other) !== innermost(edit) &&
      wordsOf(change, other).added.some((word) => removed.includes(word)),
  );
}

function wordsOf({ projection }: Change, edit: Edit): { removed: string[]; added: string[] } {
  const old: string[] = projection.text.slice(edit.start, edit.end).match(WORDS) ?? [];
  const made: string[] = edit.text.match(WORDS) ?? [];
  return {
    removed: old.filter((word) => !made.includes(word)),
    added: made.filter((word) => !old.includes(word)),
  };
}
