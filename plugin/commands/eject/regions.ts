// Matches the errors of an ejected file with those that it had before.
import { diffLines, diffWordsWithSpace } from "diff";
import { stepOffsetsOf } from "../../codemods/eject/sites";
import type { Site } from "../../compiler/analyze/sites";
import { isFunction, type Node } from "../../compiler/parse/nodes";
import { isStatementList } from "../../compiler/rewrite/temporaries";
import { range, type Range } from "../../compiler/text/code";
import type { Problem } from "../../typescript/inspect";

/** Lines of the original whose errors may have moved among them, with the errors then and now. */
export interface Region extends Range {
  /** The offsets of the steps in it. */
  steps: number[];
  before: Problem[];
  errors: Problem[];
}

/** The regions that have more errors in `text` than they had. Both texts are empty for a file that stays. */
export function regionsThatGained(
  original: { text: string; sites: Site[]; errors: Problem[] },
  text: string,
  errors: Problem[],
): Region[] {
  const places = joined(original.sites.map(({ node }) => linesOf(node, original.text)));
  const allSteps = original.sites.flatMap(stepOffsetsOf);
  const regions = new Map<number, Region>();
  const regionAt = (offset: number): Region => {
    const { start, end } =
      places.find((place) => place.start <= offset && offset <= place.end) ?? range(offset, offset);
    const steps = allSteps.filter((step) => start <= step && step < end);
    const region = regions.get(start) ?? { start, end, steps, before: [], errors: [] };
    regions.set(start, region);
    return region;
  };

  const stretches = stretchesOf(original.text, text);
  for (const error of original.errors) regionAt(error.offset).before.push(error);
  for (const error of errors) {
    const stretch = stretches.find(({ after }) => error.offset < after.end);
    regionAt(
      stretch ? originOf(error.offset, stretch, original.text, text) : error.offset,
    ).errors.push(error);
  }
  // One fault may well show twice in the plain code.
  return [...regions.values()].filter(
    ({ before, errors: now }) =>
      now.length > before.length &&
      now.some(({ code }) => before.every((old) => old.code !== code)),
  );
}

/** About where an offset of `text` lies in the original. */
function originOf(
  offset: number,
  { before, after, isChanged }: Stretch,
  original: string,
  text: string,
): number {
  if (!isChanged) return before.start + offset - after.start;
  let [from, to] = [before.start, after.start];
  let replaced: number | undefined;
  const parts = diffWordsWithSpace(original.slice(from, before.end), text.slice(to, after.end));
  for (const { added, removed, value } of parts) {
    if (!removed && offset < to + value.length)
      return added ? (replaced ?? from) : from + offset - to;
    replaced = removed ? from + Math.max(0, value.search(/\S/)) : undefined;
    if (!added) from += value.length;
    if (!removed) to += value.length;
  }
  return from;
}

/** From the line where the site's statement or function starts, as constants go there. */
function linesOf(site: Node, text: string): Range {
  let first = site;
  while (first.parent && !isStatementList(first.parent) && !isFunction(first)) first = first.parent;
  const end = text.indexOf("\n", site.end);
  return range(text.lastIndexOf("\n", first.start) + 1, end < 0 ? text.length : end);
}

function joined(ranges: Range[]): Range[] {
  const result: Range[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else result.push(range(start, end));
  }
  return result;
}

/** Whole lines of the original, and the lines that stand for them. */
interface Stretch {
  before: Range;
  after: Range;
  isChanged: boolean;
}

/** Both texts, cut into stretches that match. */
function stretchesOf(original: string, text: string): Stretch[] {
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
