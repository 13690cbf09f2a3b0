import { candidateOffsets } from "../parse/candidates";
import type { Node } from "../parse/nodes";
import type { ParsedFile } from "../parse/parse";
import { mayHaveSites, sitesIn, type Site } from "./sites";

/** The sites in a stretch of the file, each after those inside it. */
export interface Part {
  sites: Site[];
  end: number;
}

// Enough source to make up for the cost of starting a part.
const PART_LENGTH = 4000;

/** Splits the file between top-level statements. */
export function* sitesInParts({ source, program, settings }: ParsedFile): Generator<Part> {
  const offsets = candidateOffsets(source, settings.thenChains);
  let statements: Node[] = [];
  let start = 0;
  for (const statement of program.body) {
    statement.parent = program;
    if (mayHaveSites(statement, offsets)) statements.push(statement);
    const { end } = statement;
    if (end - start < PART_LENGTH && statement !== program.body.at(-1)) continue;
    const sites = sitesIn(statements, offsets, settings.thenChains);
    if (sites.length > 0) yield { sites, end };
    statements = [];
    start = end;
  }
}
