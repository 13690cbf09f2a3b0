import type * as Diff from "diff";
import type { Edit } from "../../compiler/text/changes";

const LINES = /[^\n]*\n|[^\n]+/g;
const TOKENS = /[\p{ID_Continue}$]+|\s+|[^]/gu;

/** Small edits, of whole words, that make `after` of `before`. For a tool that gives only its result. */
export function editsBetween(before: string, after: string): Edit[] {
  // By lines first, as the time grows with the square of what differs.
  return differences(before, after, LINES).flatMap(({ start, end, text }) =>
    differences(before.slice(start, end), text, TOKENS).map((edit) => ({
      start: start + edit.start,
      end: start + edit.end,
      text: edit.text,
    })),
  );
}

function differences(before: string, after: string, unit: RegExp): Edit[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most hosts never compare texts
  const { diffArrays } = require("diff") as typeof Diff;
  const edits: Edit[] = [];
  let position = 0;
  for (const part of diffArrays<string>(before.match(unit) ?? [], after.match(unit) ?? [])) {
    const text = part.value.join("");
    const start = position;
    if (!part.added) position += text.length;
    if (!part.added && !part.removed) continue;
    let edit = edits.at(-1);
    if (edit?.end !== start) edits.push((edit = { start, end: start, text: "" }));
    edit.end = position;
    if (part.added) edit.text += text;
  }
  return edits;
}
