import { SourceFault } from "../../compiler/parse/fault";
import { temporaryPrefix } from "../../compiler/rewrite/temporaries";
import { HELPER_PREFIX } from "../../compiler/targets/check/helper-calls";
import { applyEdits, type Edit } from "../../compiler/text/changes";
import { contains, range, type Range } from "../../compiler/text/code";
import { Change, Parsed, type OurText } from "./change";
import { Copies, withoutHeader } from "./copies";
import { editsBetween } from "./differences";
import { outgrowsPipeline, refuseReordering } from "./order";
import { placeOf, type Placed } from "./places";
import { READINGS, withSemicolons, type Reading } from "./readings";
import { TreesOfOurText } from "./scaffolding";
import { unreadableAfter, type Refusal } from "./subject";

/** The edits in the source, or why there are none. */
export type Carried<Edits = Edit[]> =
  { edits: Edits; refusal?: never } | { edits?: never; refusal: Refusal };

const ACROSS_STEPS = "The change would reach across the steps of a pipeline.";
const LEAVES_STEP = "The code uses the piped value, which exists only inside its step.";
const OTHER_MEANING = "In a pipeline, the change would mean something else than in plain code.";

const BINDS_TIGHTLY = /^Identifier$|Literal$|^(?:Call|Member|Parenthesized|Array|This)Expression$/;

/**
 * Makes in the source the change that a tool made to our text, which is given as edits or as the
 * whole new text. It is made whole or not at all, and only if our text of the edited source is what
 * the tool meant.
 */
export function carryBack(ours: OurText, change: readonly Edit[] | string): Carried {
  const edits = typeof change === "string" ? editsBetween(ours.projection.text, change) : change;
  const carried = carryBackAll([{ ours, edits }]);
  return carried.refusal ? carried : { edits: carried.edits.flat() };
}

/** The same for one change to several files, which may move a pipeline from one to another. */
export function carryBackAll(
  files: { ours: OurText; edits: readonly Edit[] }[],
): Carried<Edit[][]> {
  const changes = files.map(({ ours, edits }) => new Change(ours, edits));
  const verdicts = new Map<string, Refusal | null>();
  let first: Refusal | undefined;
  for (const reading of READINGS) {
    const carried = carry(reading.recut ? changes.map(reading.recut) : changes, reading, verdicts);
    // Another reading might take the head along with the topic, and so run it at another time.
    if (!carried.refusal || carried.refusal.reason === LEAVES_STEP) return carried;
    first ??= carried.refusal;
  }
  return { refusal: first as Refusal };
}

function carry(
  changes: Change[],
  reading: Reading,
  verdicts: Map<string, Refusal | null>,
): Carried<Edit[][]> {
  const copies = new Copies(changes, reading.addsParentheses ?? false);
  const all = changes.flatMap((change) =>
    change.edits.map((edit) => placeOf(change, edit, reading.edge, copies)),
  );
  copies.restore(all);
  const reordering = refuseReordering(all, copies);
  if (reordering) return { refusal: reordering };

  const result: Edit[][] = [];
  for (const [index, change] of changes.entries()) {
    const own = all.filter((placed) => placed.change === change);
    const bare = sourceEdits(own, copies, reading);
    const edits = reading.addsSemicolons ? withSemicolons(bare, change) : bare;
    const key = JSON.stringify([index, edits]);
    if (!verdicts.has(key)) {
      verdicts.set(key, refuseEdits(edits, copies) ?? refuseResult(change, own, edits));
    }
    const refusal = verdicts.get(key);
    if (refusal) {
      const movesTopic = own.some((placed) => copies.movesTopic(placed));
      return { refusal: movesTopic ? { ...refusal, reason: LEAVES_STEP } : refusal };
    }
    result.push(edits);
  }
  return { edits: result };
}

/** Each once, as our text may repeat a head. */
function sourceEdits(own: Placed[], copies: Copies, { addsParentheses }: Reading): Edit[] {
  const edits = new Map<string, Edit>();
  for (const placed of own) {
    const { change, edit, place } = placed;
    let text = copies.textOf(placed);
    // An import at the very top need not keep its distance from our reference comment.
    if (place.start === 0 && edit.start > 0) text = text.trimStart();
    if (addsParentheses && isLooseOperand(placed)) text = `(${text})`;
    const isRepeatable = change.projection.rewritten.slots.some((slot) => contains(slot, edit));
    const key = place.start < place.end || isRepeatable ? "" : edits.size;
    edits.set(`${place.start}:${place.end}:${key}:${text}`, {
      ...range(place.start, place.end),
      text,
    });
  }
  return [...edits.values()];
}

function isLooseOperand({ change, edit, place, originals }: Placed): boolean {
  if (originals.length > 0 || pipelinesAround(place, change).length === 0) return false;
  const written = change.writtenBy(edit);
  const [found] = change.after.nodesIn(written);
  return Boolean(found && contains(found.node, written) && !BINDS_TIGHTLY.test(found.node.type));
}

function refuseEdits(edits: Edit[], copies: Copies): Refusal | null {
  let position = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    const isOurs = text.includes(HELPER_PREFIX) || copies.namesTemporary(text);
    if (isOurs || start < position || end < start) return { reason: ACROSS_STEPS, offset: start };
    position = end;
  }
  return null;
}

function refuseResult(change: Change, own: Placed[], edits: Edit[]): Refusal | null {
  const { ours, projection } = change;
  // An edit outside pipelines is the same in both texts, and so is seldom the one at fault.
  const suspect = edits.find((edit) => pipelinesAround(edit, change).length > 0) ?? edits[0];
  const offset = suspect?.start ?? 0;
  const edited = applyEdits(projection.source, edits);
  const isPlain = projection.text === projection.source && edited === change.after.text;
  if (isPlain && projection.findings.faults.length === 0) return null;

  const remade = ours.remake(edited);
  const fault = remade?.findings.faults[projection.findings.faults.length];
  if (fault) return unreadableAfter(new SourceFault(fault.reason, 0), offset);
  if (outgrowsPipeline(projection, edits, remade)) return { reason: OTHER_MEANING, offset };
  const repeats = own.flatMap((placed) => repeatsOf(placed, own));
  const meant =
    repeats.length > 0
      ? new Parsed(ours, applyEdits(projection.text, [...change.edits, ...repeats]))
      : change.after;
  const got = new Parsed(ours, remade?.text ?? edited);
  if (withoutHeader(meant.text).trim() === withoutHeader(got.text).trim()) return null;
  if (meant.file instanceof SourceFault) return unreadableAfter(meant.file, offset);
  if (got.file instanceof SourceFault) return unreadableAfter(got.file, offset);
  const prefix = temporaryPrefix(edited);
  const trees = new TreesOfOurText(
    (name) => name.startsWith(prefix) && !name.startsWith(HELPER_PREFIX),
  );
  return trees.firstDifference(meant.file, got.file) === null
    ? null
    : { reason: OTHER_MEANING, offset };
}

/**
 * The same edit in the other copies of a head. That is right for a change to the head itself, such
 * as its spelling, and not for one that is about the step, such as a wrapper around the value, or
 * another function that takes another argument.
 */
function repeatsOf({ change, edit, originals }: Placed, all: Placed[]): Edit[] {
  const { projection, edits } = change;
  const { segments, slots } = projection.rewritten;
  const place = projection.exactSource(edit);
  const isAtEdge =
    edit.start === edit.end && slots.some(({ start, end }) => [start, end].includes(edit.start));
  if (!place || isAtEdge || originals.length > 0) return [];
  const editsStep = pipelinesAround(place, change).some(({ operators: [first = 0], end }) =>
    all.some(
      (other) => place.end <= first && first <= other.place.start && other.place.start < end,
    ),
  );
  if (editsStep) return [];
  return segments
    .touching(place.start)
    .filter((copy) => copy.copied && contains(copy, place))
    .map(({ at, start }) => ({
      ...edit,
      ...range(at + place.start - start, at + place.end - start),
    }))
    .filter((repeat) => slots.some((slot) => contains(slot, repeat)))
    .filter((repeat) => !edits.some((other) => overlaps(other, repeat)));
}

function pipelinesAround(
  place: Range,
  { projection }: Change,
): (Range & { operators: number[] })[] {
  return (projection.findings.pipelines ?? []).filter((pipeline) => contains(pipeline, place));
}

function overlaps(a: Edit, b: Edit): boolean {
  return (a.start < b.end && b.start < a.end) || (a.start === b.start && a.end === b.end);
}
