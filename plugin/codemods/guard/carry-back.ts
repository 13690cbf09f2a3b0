import { SourceFault } from "../../compiler/parse/fault";
import { namesScaffolding, type Projection } from "../../compiler/targets/check/projection";
import { applyEdits, type Edit } from "../../compiler/text/changes";
import { editsBetween } from "./differences";
import { TreesOfOurText } from "./scaffolding";
import { read, unreadableAfter, type Refusal, type Subject } from "./subject";

/** The text that a tool read in place of a file. */
export interface OurText extends Omit<Subject, "source"> {
  projection: Projection;
  /** Makes that text of another source. Null stands for the source as it is. */
  remake: (source: string) => Projection | null;
}

/** The edits in the source, or why there are none. */
export type Carried = { edits: Edit[]; refusal?: never } | { edits?: never; refusal: Refusal };

const ACROSS_STEPS = "The change would reach across the steps of a pipeline.";
const OTHER_MEANING = "In a pipeline, the change would mean something else than in plain code.";

/**
 * Makes in the source the change that a tool made to our text, which is given as edits or as the
 * whole new text. It is made whole or not at all, and only if our text of the edited source is what
 * the tool meant.
 */
export function carryBack(ours: OurText, change: readonly Edit[] | string): Carried {
  const { projection } = ours;
  const { source, text } = projection;
  const subject = { ...ours, source };
  const asked = typeof change === "string" ? editsBetween(text, change) : change;
  const moved = new Map<string, Edit>();
  for (const edit of asked.flatMap((whole) => inPieces(whole, projection))) {
    const place = projection.exactSource(edit);
    if (!place || namesScaffolding(edit.text, projection)) {
      return { refusal: { reason: ACROSS_STEPS, offset: projection.toSource(edit).start } };
    }
    moved.set(`${place.start}:${place.end}:${edit.text}`, { ...place, text: edit.text });
  }
  const edits = [...moved.values()];
  const offset = edits[0]?.start;
  if (offset === undefined) return { edits };

  const edited = applyEdits(source, edits);
  const remade = ours.remake(edited);
  const [fault] = remade?.findings.faults ?? [];
  if (fault) return { refusal: unreadableAfter(new SourceFault(fault.reason, 0), offset) };
  const [meant, got] = [applyEdits(text, asked), remade?.text ?? edited];
  if (meant === got) return { edits };
  const [one, other] = [read(subject, meant), read(subject, got)];
  if (one instanceof SourceFault) return { refusal: unreadableAfter(one, offset) };
  if (other instanceof SourceFault) return { refusal: unreadableAfter(other, offset) };
  const trees = new TreesOfOurText((name) => projection.inUsersWords(name) !== name);
  const isSame = trees.numberOf(one.program) === trees.numberOf(other.program);
  return isSame ? { edits } : { refusal: { reason: OTHER_MEANING, offset } };
}

/** A tool may write out a whole statement to change one word of it. */
function inPieces(edit: Edit, projection: Projection): Edit[] {
  if (projection.exactSource(edit)) return [edit];
  return editsBetween(projection.text.slice(edit.start, edit.end), edit.text).map((piece) => ({
    start: edit.start + piece.start,
    end: edit.start + piece.end,
    text: piece.text,
  }));
}
