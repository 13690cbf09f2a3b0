// Matches the errors of an ejected file with those that it had before.
import type { Site } from "../../analyze/sites";
import { range, type Range } from "../../text/code";
import type { Problem } from "../typescript/inspect";
import { stretchesOf } from "./changes";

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
  const stretches = stretchesOf(original.text, text);
  const changed = stretches.filter(({ isChanged }) => isChanged).map(({ before }) => before);
  const places = joined([...changed, ...original.sites.map(({ node }) => node)]);
  const regions = new Map<number, Region>();
  const regionAt = (offset: number): Region => {
    const { start, end } =
      places.find((place) => place.start <= offset && offset <= place.end) ?? range(offset, offset);
    const steps = original.sites
      .flatMap(stepOffsetsOf)
      .filter((step) => start <= step && step < end);
    const region = regions.get(start) ?? { start, end, steps, before: [], errors: [] };
    regions.set(start, region);
    return region;
  };

  for (const error of original.errors) regionAt(error.offset).before.push(error);
  for (const error of errors) {
    const stretch = stretches.find(({ after }) => error.offset < after.end) ?? stretches.at(-1);
    const into = stretch?.isChanged ? 0 : error.offset - (stretch?.after.start ?? 0);
    regionAt((stretch?.before.start ?? 0) + into).errors.push(error);
  }
  // One fault may well show twice in the plain code.
  return [...regions.values()].filter(
    ({ before, errors: now }) =>
      now.length > before.length &&
      now.some(({ code }) => before.every((old) => old.code !== code)),
  );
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
