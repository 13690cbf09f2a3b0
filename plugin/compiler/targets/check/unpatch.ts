import type { Site } from "../../analyze/sites";
import type { Fix } from "../../parse/fault";
import { rewrite, type Context } from "../../rewrite/context";
import { contains, range } from "../../text/code";
import { unchanged, type Rewritten } from "../../text/rewritten";
import type { Fault } from "./projection";
import { fixesInSource, offsetInSource, PLACEHOLDER, type Patch, type Repaired } from "./repair";

export interface FixableFault extends Fault {
  /** In the source. */
  fixes: Fix[];
}

interface Result {
  /** From the source as it was typed. */
  rewritten: Rewritten;
  /** Those that a checker will not find in the text. */
  faults: FixableFault[];
  /** From an offset in the repaired text. */
  toSource: (offset: number) => number;
}

/** Runs a back end on a repaired file, and takes the repairs out again. */
export function rewriteRepaired(
  source: string,
  { file, patches }: Repaired,
  backEnd: (sites: Site[], context: Context) => void,
): Result {
  const toSource = (offset: number): number => offsetInSource(offset, patches);
  let reported: Patch[] | undefined;
  const rewritten = rewrite(file, (sites, context) => {
    reported = patches.filter((patch) => undoPatch(patch, sites, context));
    backEnd(sites, context);
  });

  // With no site left, a file is our business only if a pipeline was blanked whole.
  const lostPipes = patches.filter(
    ({ blanks, start }) => blanks && /^.*\|>/.test(source.slice(toSource(start))),
  );
  const faults = [
    ...file.faults.map((fault) => ({
      reason: fault.message,
      offset: toSource(fault.offset),
      fixes: fixesInSource(fault, patches),
    })),
    ...(reported ?? lostPipes).map(({ fault, fixes, start }) => ({
      reason: fault.message,
      offset: toSource(start),
      fixes,
    })),
  ];
  if (patches.length === 0) return { rewritten, faults, toSource };
  if (!reported && (faults.length === 0 || file.source.length !== source.length)) {
    return { rewritten: unchanged(source), faults, toSource };
  }
  const moved = rewritten.withSource(source, ({ start, end }) =>
    range(toSource(start), toSource(end)),
  );
  return { rewritten: moved, faults, toSource };
}

/**
 * Takes a patch out again, so that the checker sees and reports what was typed. In a pipeline the
 * closing brackets stay, or the fault would spread. Gives whether the fault is ours to report.
 */
function undoPatch(patch: Patch, sites: Site[], { source, edits }: Context): boolean {
  if (patch.blanks) return true;
  const first = range(patch.start, patch.start + 1);
  const isInside = sites.some(({ kind, node }) => kind === "pipeline" && contains(node, first));
  const text = source.slice(patch.start, patch.end);
  // One edit for each character, as they belong to different nodes.
  for (const [index, character] of Array.from(text).entries()) {
    const stays = isInside && character !== PLACEHOLDER;
    edits.replace(range(patch.start + index, patch.start + index + 1), stays ? character : "");
  }
  return patch.fault.concernsPipes || isInside;
}
