import { withoutParentheses } from "../../compiler/parse/nodes";
import type { Edit } from "../../compiler/text/changes";
import { contains, range, type Range } from "../../compiler/text/code";
import type { Slot } from "../../compiler/text/rewritten";
import { skipTrivia } from "../../compiler/text/trivia";
import type { Change } from "./change";
import type { Copies, Original } from "./copies";

/** What an edit of our text replaces in the source. */
export interface Placed {
  change: Change;
  edit: Edit;
  place: Range;
  /** What it removes that the user wrote in another way. */
  originals: Original[];
  /** It rewrites the argument of a step that has no topic, so the call has to be written out. */
  spellsCall?: boolean;
}

/** An insertion where a pipeline starts or ends may be meant for all of it, or for its last step. */
export type Edge = "outside" | "inside";

export function placeOf(change: Change, edit: Edit, edge: Edge, copies: Copies): Placed {
  if (change.projection.text === change.projection.source) {
    return { change, edit, place: edit, originals: [] };
  }
  if (edit.start === edit.end) {
    const offset = insertionPoint(change, edit.start, edge);
    return { change, edit, place: range(offset, offset), originals: [] };
  }
  const { text, source, rewritten, findings } = change.projection;
  // Of slots that share a range, the outermost was recorded last.
  let slots = rewritten.slots.filter((slot) => contains(edit, slot)).reverse();
  const isFilling = (slot: Slot): boolean =>
    skipTrivia(text, edit.start) >= slot.start && skipTrivia(text, slot.end) >= edit.end;

  for (const slot of slots.filter(isFilling)) {
    const { origin } = slot;
    slots = slots.filter((other) => other !== slot);
    if (change.isPipeline(slot)) {
      if (edit.text.trim() !== "" && !copies.isWrittenAnywhere(change, slot)) continue;
      const originals = [{ slot, source: origin }];
      return { change, edit, place: edgesOf(change, edit, [slot]), originals };
    }
    if (copies.isWrittenBy(change, slot, edit)) {
      const spellsCall = source.slice(origin.start, origin.end) !== findings.topicToken;
      const place = spellsCall ? range(origin.end, origin.end) : origin;
      return { change, edit, place, originals: [{ slot }], spellsCall };
    }
  }

  const outermost: Slot[] = [];
  for (const slot of slots) if (!outermost.some((it) => contains(it, slot))) outermost.push(slot);
  const place = edgesOf(change, edit, outermost);
  const value = outermost.find((slot) => !change.isPipeline(slot));
  const steps = value && copies.isWrittenAnywhere(change, edit) && stepsUpTo(change, value, place);
  if (steps) return { change, edit, place: steps, originals: [{ slot: edit, source: steps }] };
  return {
    change,
    edit,
    place,
    originals: outermost.map((slot) =>
      change.isPipeline(slot) ? { slot, source: slot.origin } : { slot },
    ),
  };
}

function insertionPoint(change: Change, offset: number, edge: Edge): number {
  const { projection } = change;
  const { slots } = projection.rewritten;
  const beside = slots.findLast(
    (slot) => (slot.start === offset || slot.end === offset) && change.isPipeline(slot),
  );
  if (beside && edge === "outside") return beside.origin[beside.end === offset ? "end" : "start"];
  const exact = projection.exactSource(range(offset, offset));
  if (exact) return exact.start;
  const pipelines = slots.filter((slot) => change.isPipeline(slot)).reverse();
  return edgesOf(change, range(offset, projection.text.length), pipelines).start;
}

/** From the first thing in `span` that the user wrote to the last. A slot counts as its origin. */
function edgesOf(change: Change, span: Range, slots: Slot[]): Range {
  const { projection } = change;
  const { text, rewritten } = projection;
  // The comments and line breaks beside a value were written before its step.
  const values = slots.filter((slot) => !change.isPipeline(slot));
  let start = values.find((slot) => skipTrivia(text, span.start) === slot.start)?.origin.start;
  let end = values.find((slot) => skipTrivia(text, slot.end) >= span.end)?.origin.end;
  for (let at = span.start; start === undefined && at < span.end; at++) {
    start = slots.find((slot) => slot.start === at)?.origin.start;
    if (projection.isCopied(at)) start ??= rewritten.sourceStart(at);
  }
  for (let at = span.end; end === undefined && at > span.start; at--) {
    end = slots.find((slot) => slot.end === at)?.origin.end;
    if (projection.isCopied(at - 1)) end ??= rewritten.sourceEnd(at);
  }
  start ??= rewritten.sourceStart(span.start);
  return range(start, end ?? start);
}

/** The head and the steps up to the one that takes `value`, if `place` is all of that step's body. */
function stepsUpTo({ source }: Change, value: Slot, place: Range): Range | undefined {
  let steps: Range | undefined;
  source.nodesIn(range(0, source.text.length), ({ node }) => {
    if (node.type !== "Pipeline") return !contains(node, value.origin);
    const step = node.steps.find((it) => contains(it, value.origin));
    const isWhole = step && !node.assigns && contains(place, withoutParentheses(step.body));
    if (step) steps = isWhole ? range(node.start, step.end) : undefined;
    return false;
  });
  return steps;
}
