import { diffLines } from "diff";
import { range, type Range } from "../../compiler/text/code";

/** Whole lines of the original, and the lines that stand for them. */
export interface Stretch {
  before: Range;
  after: Range;
  isChanged: boolean;
}

/** Both texts, cut into stretches that match. */
export function stretchesOf(original: string, text: string): Stretch[] {
  const stretches: Stretch[] = [];
  let [before, after] = [0, 0];
  for (const { added, removed, value } of diffLines(original, text)) {
    const isChanged = added || removed;
    if (!isChanged || !stretches.at(-1)?.isChanged) {
      stretches.push({ before: range(before, before), after: range(after, after), isChanged });
    }
    const stretch = stretches.at(-1) as Stretch;
    if (!added) stretch.before.end = before += value.length;
    if (!removed) stretch.after.end = after += value.length;
  }
  return stretches;
}
