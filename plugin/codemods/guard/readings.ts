import { continuesLineAfter } from "../../compiler/rewrite/placement";
import { isStatementList } from "../../compiler/rewrite/temporaries";
import { insertion, type Edit } from "../../compiler/text/changes";
import { contains, range } from "../../compiler/text/code";
import { skipTrivia } from "../../compiler/text/trivia";
import { Change } from "./change";
import { editsBetween } from "./differences";
import type { Edge } from "./places";

/** One way to take a tool's edits. The guard tries them in order, and keeps the first that holds. */
export interface Reading {
  /** Cuts the same change into other edits. */
  recut?: (change: Change) => Change;
  edge: Edge;
  /** What pipe syntax may need around new code, and plain code does not. */
  addsParentheses?: boolean;
  addsSemicolons?: boolean;
}

export const READINGS: Reading[] = [
  { edge: "outside" },
  { edge: "outside", addsParentheses: true },
  { edge: "outside", addsSemicolons: true },
  { edge: "outside", addsParentheses: true, addsSemicolons: true },
  { edge: "inside" },
  { edge: "outside", recut: widened },
  { edge: "outside", recut: inPieces },
  { edge: "inside", recut: inPieces },
];

/** Insertions around a pipeline or a piped value, as one edit that writes it anew. */
function widened(change: Change): Change {
  const { text, rewritten } = change.projection;
  let { edits } = change;
  const at = (offset: number): Edit[] =>
    edits.filter(({ start, end }) => start === offset && end === offset);
  const textOf = (list: Edit[]): string => list.map((edit) => edit.text).join("");
  for (const sides of [2, 1]) {
    for (const { start, end } of rewritten.slots.toReversed()) {
      const [first, last] = [at(start), at(end)];
      const isEdited = edits.some((edit) => edit.start < end && start < edit.end);
      if (isEdited || Math.sign(first.length) + Math.sign(last.length) < sides) continue;
      const whole = { start, end, text: textOf(first) + text.slice(start, end) + textOf(last) };
      edits = [...edits.filter((edit) => !contains(whole, edit)), whole];
    }
  }
  return new Change(change.ours, edits, change.after);
}

/** A tool may write out a whole statement to change one word of a step. */
function inPieces(change: Change): Change {
  const { projection } = change;
  const edits = change.edits.flatMap((edit) => {
    if (projection.exactSource(edit)) return edit;
    return editsBetween(projection.text.slice(edit.start, edit.end), edit.text).map((piece) => ({
      ...range(edit.start + piece.start, edit.start + piece.end),
      text: piece.text,
    }));
  });
  return new Change(change.ours, edits, change.after);
}

/** With a `;` before each pipeline that an edit would put on the line above, as `[a] |> f` goes. */
export function withSemicolons(edits: Edit[], change: Change): Edit[] {
  const { source, findings } = change.projection;
  const starts = [...new Set(findings.pipelines?.map(({ start }) => start))].filter((start) => {
    const own = edits.find((edit) => edit.start === start && edit.end > start);
    const isConcerned = own ?? edits.some(({ end }) => skipTrivia(source, end) === start);
    if (!isConcerned || !continuesLineAfter(own?.text ?? source, own ? 0 : start)) return false;
    const [first] = change.source.nodesIn(range(start, source.length));
    return first?.node.type === "ExpressionStatement" && isStatementList(first.parent);
  });
  const semicolons = starts.map((start) => insertion(start, ";"));
  return [...edits, ...semicolons].sort((a, b) => a.start - b.start || a.end - b.end);
}
