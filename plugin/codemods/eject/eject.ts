import type { Site } from "../../compiler/analyze/sites";
import type { Source } from "../../compiler/analyze/source";
import type { ThenStep } from "../../compiler/analyze/then-chains";
import { compile } from "../../compiler/compile";
import { PipewrightError } from "../../compiler/errors";
import type { Settings } from "../../compiler/options";
import { isCandidate } from "../../compiler/parse/candidates";
import { reportingFaults } from "../../compiler/parse/fault";
import { range } from "../../compiler/text/code";
import { refuseRewrite } from "../guard/rewriting";
import { readScript, withNamespaces } from "../rules/script";
import type { Conventions } from "./conventions";
import type { HelperKind } from "./helper-functions";
import { Context } from "./context";
import { Helpers, isModule } from "./helpers";
import type { Hints } from "./hints";
import { applied, Layout, type Replacement } from "./layout";
import { Marks } from "./marks";
import { ejectPipeline } from "./pipeline";
import { isPromise } from "./promises";
import { isTypeScriptFile, sitesOf, stepOffsetsOf } from "./sites";
import { ejectThenChain, pendingSteps } from "./then-chain";

export interface Ejected {
  text: string;
  /** How many pipelines and then-chains were rewritten. */
  count: number;
  /** The offsets by which hints name its steps. */
  steps: number[];
  /** Where a site starts that no person's code could stand for, and that was compiled instead. */
  compiled: number[];
  /** Whether a `?.then` went through a function, as it may or may not be on a promise. */
  hasUnknownThen: boolean;
  /** The functions that were added to it, and that it could as well import. */
  importable: HelperKind[];
}

/**
 * The text that a person would have written, without pipes. Each round rewrites the outermost sites
 * and reads the result again, so that an inner site is placed in the code that will really be around it.
 */
export function eject(
  source: string,
  filename: string,
  settings: Settings,
  hints?: Hints,
  conventions: Conventions = {},
): Ejected {
  const unchanged = {
    text: source,
    count: 0,
    steps: [],
    compiled: [],
    hasUnknownThen: false,
    importable: [],
  };
  if (!isCandidate(source, settings.thenChains)) return unchanged;
  const read = (text: string): Source =>
    withNamespaces(readScript(text, filename, settings), conventions.namespaces);
  const original = read(source);
  const marks = new Marks(source);
  const helpers = new Helpers(original, isTypeScriptFile(filename), conventions);
  const tags = reportingFaults(source, filename, () => tagsOf(original, marks, helpers, hints));
  if (tags.length === 0) return unchanged;

  const contextOf = (text: string): Context =>
    new Context(read(text), marks, helpers, hints, conventions);
  let context = contextOf(applied(source, tags.flat()));
  for (let edits; (edits = guardedEdits(context, filename)).length > 0;) {
    context = contextOf(applied(context.file.source, edits));
  }

  const { file } = context;
  const left = sitesOf(file).flatMap((site) => firstTagOf(site, context) ?? []);
  const additions = helpers.additions(file, new Layout(file, marks));
  const refusal =
    additions.length > 0 && refuseRewrite({ source: file.source, filename, settings }, additions);
  if (refusal)
    throw new PipewrightError(`What the ejected code calls cannot be added. ${refusal.reason}`, {
      filename,
    });
  let text = marks.withoutTags(applied(file.source, additions));
  if (left.length > 0) {
    const thenChains = sitesOf(file).some(
      (site) => site.kind === "chain" && firstTagOf(site, context) !== undefined,
    );
    text = compile(text, filename, { ...settings, thenChains, debug: false }).text;
  }
  return {
    text,
    count: tags.length,
    steps: sitesOf(original).flatMap(stepOffsetsOf),
    compiled: left,
    hasUnknownThen: helpers.uses("withThen"),
    importable: isModule(original) ? helpers.needed : [],
  };
}

/** For each site that needs rewriting, the edits that tag its steps. */
function tagsOf(
  file: Source,
  marks: Marks,
  helpers: Helpers,
  hints: Hints | undefined,
): Replacement[][] {
  const tag = (at: number, offset: number): Replacement => ({
    ...range(at, at),
    text: marks.tag(offset),
  });
  const needsRewriting = ({ member }: ThenStep): boolean =>
    hints?.get(member.property.start)?.value !== "thenable" &&
    !isPromise(member.object, file) &&
    !helpers.gaveThenTo(member.object);
  return sitesOf(file)
    .map((site) =>
      site.kind === "pipeline"
        ? site.node.steps.map(({ start, operator }) => tag(start + operator.length, start))
        : [...site.steps.values()]
            .filter(needsRewriting)
            .map(({ member: { property } }) => tag(property.start, property.start)),
    )
    .filter((tags) => tags.length > 0);
}

/** The edits of one round. A site whose edit the guard refuses stays, and is compiled in the end. */
function guardedEdits(context: Context, filename: string): Replacement[] {
  const { source, settings } = context.file;
  const passes = (edits: Replacement[]): boolean =>
    !refuseRewrite({ source, filename, settings }, edits);
  const all = context.variables.onlyIf(() =>
    context.helpers.onlyIf(() => {
      const edits = ejectOutermost(context, () => true);
      return edits.length === 0 || passes(edits) ? edits : undefined;
    }),
  );
  return all ?? ejectOutermost(context, passes);
}

/** A site whose edit would overlap another's waits for the next round. */
function ejectOutermost(
  context: Context,
  passes: (edits: Replacement[]) => boolean,
): Replacement[] {
  const edits: Replacement[] = [];
  for (const site of sitesOf(context.file)) {
    const taken = edits.at(-1)?.end ?? 0;
    if (site.node.start < taken || firstTagOf(site, context) === undefined) continue;
    const edit = context.helpers.onlyIf(() => {
      const found =
        site.kind === "pipeline" ? ejectPipeline(site, context) : ejectThenChain(site, context);
      return found && found.start >= taken && passes([...edits, found]) ? found : undefined;
    });
    if (edit) edits.push(edit);
  }
  return edits;
}

function firstTagOf(site: Site, context: Context): number | undefined {
  if (site.kind === "chain") {
    const [step] = pendingSteps(site, context);
    return step && context.tagIn(range(step.member.object.end, step.member.property.start));
  }
  const [{ start, test, body }] = site.node.steps as [(typeof site.node.steps)[number]];
  return context.tagIn(range(start, (test ?? body).start));
}
