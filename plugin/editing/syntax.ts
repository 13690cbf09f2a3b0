import type { PipelineSite } from "../compiler/analyze/sites";
import { codeIn } from "../compiler/component-code";
import type { Settings } from "../compiler/options";
import { dialectsFor } from "../compiler/parse/dialects";
import type { ParsedFile } from "../compiler/parse/parse";
import { continuesLineAfter } from "../compiler/rewrite/placement";
import { Projection } from "../compiler/targets/check/projection";
import { parseWithRepairs } from "../compiler/targets/check/repair";
import { rewriteRepaired, type FixableFault } from "../compiler/targets/check/unpatch";
import { maskSites } from "../compiler/targets/shape/mask";
import { range, type Range } from "../compiler/text/code";
import { View } from "./view";

// A letter that no program uses, so that a `$` in an outline stays the user's own.
const TOPIC_MASK = "\u1405";

/** A file's tree, repaired if it is half typed, and its shape text. */
export interface Syntax {
  file: ParsedFile;
  /** Inner ones first. */
  pipelines: PipelineSite[];
  /** Where a part of the tree lies in the source. */
  placeOf: (node: Range) => Range;
  faults: FixableFault[];
  /** The pieces of the source that the repair blanked. */
  leftOut: string[];
  shape: View;
}

/** For a file that could be projected. */
export function syntaxOf(whole: string, name: string, settings: Settings): Syntax {
  const { text: source, filename } = codeIn(whole, name);
  const repaired = parseWithRepairs(source, settings, [...dialectsFor(filename, source)]);
  let pipelines: PipelineSite[] = [];
  const { rewritten, toSource, faults } = rewriteRepaired(source, repaired, (sites, context) => {
    pipelines = sites.filter((site) => site.kind === "pipeline");
    // A formatter must see that `[a] |> f` needs the semicolon above it, as `-a` does.
    const signFor = (start: number): string =>
      continuesLineAfter(context.source, start) ? "-" : "~";
    maskSites(sites, context, TOPIC_MASK, signFor);
  });
  return {
    file: repaired.file,
    pipelines,
    placeOf: ({ start, end }) => range(toSource(start), toSource(end)),
    faults,
    leftOut: repaired.leftOut,
    shape: new View(
      new Projection(rewritten, {
        faults: [],
        temporaries: new RegExp(TOPIC_MASK, "g"),
        topicToken: settings.topicToken,
      }),
    ),
  };
}
