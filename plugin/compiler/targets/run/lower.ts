import type { ParsedFile } from "../../parse/parse";
import { rewriteInParts } from "../../rewrite/context";
import type { Rewritten } from "../../text/rewritten";
import { lowerPipeline } from "./pipeline";
import { lowerThenChain } from "./then-chain";

/** The text that runs. */
export function lower(file: ParsedFile): Rewritten {
  return rewriteInParts(file, (sites, context) => {
    for (const site of sites) {
      if (site.kind === "pipeline") lowerPipeline(site, context);
      else lowerThenChain(site, context);
    }
  });
}
