import type { Site } from "../../analyze/sites";
import type { Settings } from "../../options";
import { isCandidate } from "../../parse/candidates";
import { dialectsFor } from "../../parse/dialects";
import { SourceFault } from "../../parse/fault";
import type { Pipeline } from "../../parse/nodes";
import type { Context } from "../../rewrite/context";
import { temporaryPrefix } from "../../rewrite/temporaries";
import { range, type Range } from "../../text/code";
import { joined, Rewritten, unchanged } from "../../text/rewritten";
import { CHECKED_FILE_PROBE, EXPECT_ERROR, takeOverDirectives, type Directive } from "./directives";
import { curriedStepsOf } from "./curried-errors";
import { HELPER_PREFIX, THEN_LINK } from "./helper-calls";
import { projectPipeline } from "./pipeline";
import { Projection } from "./projection";
import { parseWithRepairs, type Repaired } from "./repair";
import { rewriteRepaired } from "./unpatch";

export interface Reader {
  /** The path of helpers.d.ts, for a tool that works out types. */
  helpers?: string;
  /** Whether what we add goes at the end, so that the text outside pipelines stays on its line. */
  keepsLines?: boolean;
  /** Which line comments the tool obeys; see `takeOverDirectives`. */
  directives: RegExp;
}

/**
 * The text that a type checker reads in place of a file, or null for a file without pipes. Faults
 * in the file are part of the result.
 */
export function project(
  source: string,
  filename: string,
  settings: Settings,
  reader: Reader,
): Projection | null {
  if (!isCandidate(source, settings.thenChains)) return null;
  try {
    const repaired = parseWithRepairs(source, settings, [...dialectsFor(filename, source)]);
    return projectRepaired(source, repaired, reader);
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    return source.includes("|>") ? unreadable(source, error.message, error.offset) : null;
  }
}

/** The checker gets the file as it is, and only the one fault is reported. */
export function unreadable(source: string, reason: string, offset: number): Projection {
  return new Projection(unchanged(source), { faults: [{ reason, offset }], isUnreadable: true });
}

function projectRepaired(source: string, repaired: Repaired, reader: Reader): Projection | null {
  const { file } = repaired;
  let directives: Directive[] = [];
  let pipelines: Pipeline[] = [];
  const { rewritten, faults, toSource } = rewriteRepaired(source, repaired, (sites, context) => {
    directives = takeOverDirectives(sites, reader.directives, context);
    pipelines = sites.flatMap((site) => (site.kind === "pipeline" ? site.node : []));
    for (const site of sites) projectSite(site, context);
  });
  if (rewritten.text === source && faults.length === 0) return null;

  const moved = ({ start, end }: Range): Range => range(toSource(start), toSource(end));
  const helpers = rewritten.text.includes(HELPER_PREFIX) ? reader.helpers : undefined;
  const probe = directives.some(({ kind }) => kind === EXPECT_ERROR) ? CHECKED_FILE_PROBE : "";
  return new Projection((reader.keepsLines ? withFooter : withHeader)(rewritten, helpers, probe), {
    faults,
    directives: directives.map((d) => ({ ...d, comment: moved(d.comment), line: moved(d.line) })),
    curriedSteps: pipelines
      .flatMap((node) => curriedStepsOf(node, file))
      .map((step) => ({ ...step, ...moved(step) })),
    pipelines: pipelines.map((node) => ({
      ...moved(node),
      operators: node.steps.map(({ start }) => toSource(start)),
    })),
    temporaries: new RegExp(`\\b${temporaryPrefix(file.source)}\\d+\\b`, "g"),
    topicToken: file.settings.topicToken,
  });
}

function withHeader(rewritten: Rewritten, helpers: string | undefined, probe: string): Rewritten {
  const header = (helpers ? `/// <reference path=${JSON.stringify(helpers)} />\n` : "") + probe;
  const firstLine = /^\uFEFF?(?:#!.*\r?\n)?/.exec(rewritten.source)?.[0].length ?? 0;
  return header ? rewritten.withInsertion(firstLine, header) : rewritten;
}

/** Unlike a declaration, an `import()` is valid anywhere, and does not make a script a module. */
function withFooter(rewritten: Rewritten, helpers: string | undefined, probe: string): Rewritten {
  if (!helpers && !probe) return rewritten;
  const specifier = helpers && JSON.stringify(helpers.replace(/\.d\.ts$/, ".js"));
  const footer = `\n${specifier ? `void import(${specifier});\n` : ""}${probe && `${probe}void 0;\n`}`;
  const { source, text, segments } = joined([rewritten]);
  segments.add(footer.length, source.length, source.length, false);
  return new Rewritten(source, text + footer, segments, rewritten.slots);
}

function projectSite(site: Site, context: Context): void {
  if (site.kind === "pipeline") return projectPipeline(site, context);
  for (const { member } of site.steps.values()) {
    context.edits.replace(member.property, [THEN_LINK, member.property]);
  }
}
