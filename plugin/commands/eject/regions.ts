// Matches the errors of an ejected file with those that it had before.
import { diffWordsWithSpace } from "diff";
import type { Site } from "../../compiler/analyze/sites";
import { isFunction, type Node } from "../../compiler/parse/nodes";
import { isStatementList } from "../../compiler/rewrite/temporaries";
import { range, type Range } from "../../compiler/text/code";
import type { Problem } from "../../typescript/inspect";
import { stretchesOf, type Stretch } from "./changes";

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

function stepOffsetsOf(site: Site): number[] {
  return site.kind === "pipeline"
    ? site.node.steps.map(({ start }) => start)
    : [...site.steps.values()].map(({ member }) => member.property.start);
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
