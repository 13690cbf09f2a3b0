import type { Site } from "../../analyze/sites";
import type { ParsedFile } from "../../parse/parse";
import { rewriteInParts, type Context } from "../../rewrite/context";
import type { Rewritten } from "../../text/rewritten";
import { buildNeedsShape, reactNeedsShape } from "./frameworks";
import { lowerPipeline } from "./pipeline";
import { lowerStepwise } from "./stepwise";
import { Stops } from "./stops";
import { lowerThenChain } from "./then-chain";
import { sitesToTrace, Tracing } from "./tracing";

/** The text that runs. */
export function lower(file: ParsedFile): Rewritten {
  const { trace } = file.settings;
  return rewriteInParts(file, (sites, context) => {
    const traced = trace && new Set(sitesToTrace(sites, trace, file));
    for (const site of sites) {
      const stops = stopsFor(site, traced?.has(site) === true, context);
      if (site.kind === "chain") lowerThenChain(site, context, stops);
      else if (stops) lowerStepwise(site, stops, context);
      else lowerPipeline(site, context);
      stops?.tracing?.close();
    }
  });
}

/** Nothing for a site that gets the usual output. */
function stopsFor(site: Site, isTraced: boolean, context: Context): Stops | undefined {
  const { file } = context;
  const { debug, trace } = file.settings;
  if ((!debug && !isTraced) || buildNeedsShape(site, file)) return undefined;
  if (!isTraced && reactNeedsShape(site, file)) return undefined;
  const tracing = isTraced && trace ? new Tracing(site.node, trace, context) : undefined;
  return new Stops(site.node, context, tracing);
}
