import { sitesInParts } from "../../compiler/analyze/parts";
import type { Site } from "../../compiler/analyze/sites";
import type { Source } from "../../compiler/analyze/source";

/** All sites of a file, each before those inside it. */
export function sitesOf(file: Source): Site[] {
  return [...sitesInParts(file)]
    .flatMap((part) => part.sites)
    .sort((a, b) => a.node.start - b.node.start || b.node.end - a.node.end);
}

export function stepOffsetsOf(site: Site): number[] {
  return site.kind === "pipeline"
    ? site.node.steps.map(({ start }) => start)
    : [...site.steps.values()].map(({ member }) => member.property.start);
}

export function isTypeScriptFile(filename: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/i.test(filename);
}
