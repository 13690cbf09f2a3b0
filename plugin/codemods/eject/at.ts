import { PipewrightError } from "../../compiler/errors";
import type { Settings } from "../../compiler/options";
import { reportingFaults } from "../../compiler/parse/fault";
import { refuseRewrite } from "../guard/rewriting";
import { readScript } from "../rules/script";
import { Context } from "./context";
import { Helpers } from "./helpers";
import { Marks } from "./marks";
import { ejectPipeline } from "./pipeline";
import { isTypeScriptFile, sitesOf } from "./sites";

/**
 * The edits that write the innermost pipeline around `offset` as plain code, in the order of their
 * places. Undefined if there is none, or if it has no such form, or if the file cannot be read.
 */
export function toCallsAt(
  source: string,
  filename: string,
  settings: Settings,
  offset: number,
): { start: number; end: number; text: string }[] | undefined {
  if (!source.includes("|>")) return undefined;
  try {
    const file = readScript(source, filename, settings);
    const site = reportingFaults(source, filename, () => sitesOf(file))
      .filter((found) => found.kind === "pipeline")
      .findLast(({ node }) => node.start <= offset && offset <= node.end);
    if (!site) return undefined;
    const helpers = new Helpers(file, isTypeScriptFile(filename));
    const context = new Context(file, new Marks(source), helpers, undefined);
    const edit = ejectPipeline(site, context);
    if (!edit) return undefined;
    const edits = [edit, ...helpers.additions(file, context.layout)].sort(
      (a, b) => a.start - b.start,
    );
    return refuseRewrite({ source, filename, settings }, edits) ? undefined : edits;
  } catch (error) {
    if (error instanceof PipewrightError) return undefined;
    throw error;
  }
}
