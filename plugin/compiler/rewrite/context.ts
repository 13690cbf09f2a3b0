import { Names } from "../analyze/names";
import { sitesInParts, type Part } from "../analyze/parts";
import type { Site } from "../analyze/sites";
import { nestingFault, type ParsedFile } from "../parse/parse";
import { Edits } from "../text/edits";
import { unchanged, type Rewritten } from "../text/rewritten";
import { Temporaries } from "./temporaries";

/** What both back ends work with while they rewrite one file. */
export interface Context {
  file: ParsedFile;
  source: string;
  names: Names;
  edits: Edits;
  temporaries: Temporaries;
  /** False if the file has no purity mark. */
  hasMarks: boolean;
}

/** Takes sites that come inner ones first. */
type BackEnd = (sites: Site[], context: Context) => void;

/** Runs a back end once, on all of the file's sites. */
export function rewrite(file: ParsedFile, backEnd: BackEnd): Rewritten {
  const sites = [...sitesInParts(file)].flatMap((part) => part.sites);
  return runOn(file, sites.length > 0 ? [{ sites, end: file.source.length }] : [], backEnd);
}

/**
 * Runs a back end on a few top-level statements at a time. What it makes for them is then garbage
 * before the next, which saves a large file much of its time and memory.
 */
export function rewriteInParts(file: ParsedFile, backEnd: BackEnd): Rewritten {
  return runOn(file, sitesInParts(file), backEnd);
}

function runOn(file: ParsedFile, parts: Iterable<Part>, backEnd: BackEnd): Rewritten {
  let context: Context | undefined;
  for (const { sites, end } of parts) {
    try {
      context ??= contextOf(file);
      backEnd(sites, context);
      context.temporaries.writeDeclarations();
      context.edits.printUpTo(end);
    } catch (error) {
      throw error instanceof RangeError ? nestingFault(sites[0]?.node.start ?? 0) : error;
    }
  }
  return context?.edits.apply() ?? unchanged(file.source);
}

function contextOf(file: ParsedFile): Context {
  const { source } = file;
  const edits = new Edits(source);
  const names = new Names(file.nameNodes, file.hasLiveNames);
  const temporaries = new Temporaries(file, edits);
  return { file, source, names, edits, temporaries, hasMarks: source.includes("__PURE__") };
}
