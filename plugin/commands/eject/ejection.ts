import { eject, type Ejected } from "../../codemods/eject/eject";
import type { Remedy } from "../../codemods/eject/hints";
import { isCandidate } from "../../compiler/parse/candidates";
import { settingsFor } from "../../project/settings";
import { showProgress } from "../progress";
import type { OtherChange, Script } from "../rewrite-files";
import { Checker } from "./checker";
import { formatted } from "./format";
import type { Region } from "./regions";
import { Review } from "./review";
import { sharedModulesFor } from "./shared-helpers";
import { survey, type Choices, type Findings } from "./survey";

export type Draft = Ejected & Findings & { script: Script };

const REMEDIES: Remedy[] = ["context", "constant", "unlisted", "other-call", "flow"];

/** Ejects some scripts with the help of their project's TypeScript and Prettier. */
export class Ejection {
  readonly drafts = new Map<Script, Draft>();
  /** The errors that the drafts have and the originals had not, by real path. */
  gained = new Map<string, Region[]>();
  /** Why Prettier failed, by real path. */
  readonly unformatted = new Map<string, string>();
  private checker = new Checker([]);
  private findings = new Map<Script, Findings>();

  constructor(private readonly choices: Choices) {}

  /** Takes the scripts, and learns what the types and the project say of them. */
  read(scripts: Script[]): void {
    const piped = scripts.filter(({ text }) => isCandidate(text));
    this.checker = new Checker(piped.flatMap((one) => (one.wordsAround ? [] : one.realPath)));
    if (this.checker.hasProjects) showProgress("Reading the types");
    this.findings = survey(scripts, piped, this.checker, this.choices);
  }

  async add(script: Script): Promise<void> {
    const findings = this.findings.get(script);
    if (!findings) return;
    // The scripts of a component share their top level.
    const siblings = [...this.drafts.values()].filter(
      (it) => it.script.realPath === script.realPath,
    );
    const words = siblings.flatMap(({ text }) => text.match(/[\w$]+/g) ?? []);
    const wordsAround = script.wordsAround && new Set([...script.wordsAround, ...words]);
    const draft = await this.draft({
      ...findings,
      script,
      conventions: { ...findings.conventions, wordsAround },
    });
    if (draft.count > 0) this.drafts.set(script, draft);
  }

  /** Checks the drafts, and writes a step in another way wherever that takes an error away. */
  async review(): Promise<void> {
    const checked = (): Draft[] => [...this.drafts.values()].filter(({ hints }) => hints);
    if (checked().length === 0) return;
    const review = new Review(this.checker, checked());
    let isStale = false;
    this.gained = review.gainedBy(checked());
    for (const remedy of REMEDIES) {
      const trials = await this.redrafted(this.gained, remedy);
      if (trials.length === 0) continue;
      const files = new Set(this.gained.keys());
      const remaining = review.gainedBy([...checked(), ...trials], files);
      const helped = [...this.gained].map(([file, regions]): [string, Region[]] => [
        file,
        regions.filter(
          (region) => errorsWithin(region, remaining.get(file)) < errorsWithin(region, regions),
        ),
      ]);
      const kept = await this.redrafted(new Map(helped), remedy);
      if (kept.length === 0) continue;
      for (const draft of kept) this.drafts.set(draft.script, draft);
      const isAsTried = trials.every(({ script, text }) => this.drafts.get(script)?.text === text);
      this.gained = isAsTried ? remaining : review.gainedBy(checked(), files);
      isStale = true;
    }
    if (isStale) this.gained = review.gainedBy(checked());
  }

  /** Moves the functions that several drafts have into modules, and gives those. */
  async shareHelpers(): Promise<OtherChange[]> {
    const needs = new Map([...this.drafts].map(([script, { importable }]) => [script, importable]));
    const changes: OtherChange[] = [];
    for (const { users, ...module } of sharedModulesFor(needs)) {
      for (const draft of users.map((script) => this.drafts.get(script) as Draft)) {
        const helpersFrom = draft.style.specifierOf(module.path, draft.script.realPath);
        this.drafts.set(
          draft.script,
          await this.draft({ ...draft, conventions: { ...draft.conventions, helpersFrom } }),
        );
      }
      if (module.after === module.before) continue;
      const after = await this.formatted(
        module.path,
        module.path,
        module.before ?? "",
        module.after,
      );
      changes.push({ ...module, after });
    }
    return changes;
  }

  private async draft(plan: Findings & { script: Script }): Promise<Draft> {
    const { text: source, filename, realPath } = plan.script;
    const ejected = eject(source, filename, settingsFor(realPath), plan.hints, plan.conventions);
    const text =
      ejected.count > 0 ? await this.formatted(realPath, filename, source, ejected.text) : source;
    return { ...plan, ...ejected, text };
  }

  private async formatted(
    file: string,
    filename: string,
    source: string,
    text: string,
  ): Promise<string> {
    try {
      return await formatted(file, { source, filename, settings: settingsFor(file) }, text);
    } catch (error) {
      this.unformatted.set(file, (error as Error).message);
      return text;
    }
  }

  /** The drafts that change when the steps in some regions take a remedy. */
  private async redrafted(regions: Map<string, Region[]>, remedy: Remedy): Promise<Draft[]> {
    const drafts: Draft[] = [];
    for (const current of this.drafts.values()) {
      // A step's type may change without an error, which then shows anywhere in the file.
      const steps = (regions.get(current.script.realPath) ?? []).flatMap((region) =>
        region.steps.length === 0 && remedy === "unlisted" ? current.steps : region.steps,
      );
      if (steps.length === 0) continue;
      const hints = new Map(current.hints);
      for (const step of steps) hints.set(step, { ...hints.get(step), remedy });
      const draft = await this.draft({ ...current, hints });
      if (draft.text !== current.text) drafts.push(draft);
    }
    return drafts;
  }
}

function errorsWithin({ start, end }: Region, regions: Region[] = []): number {
  return regions
    .filter((other) => other.start <= end && start <= other.end)
    .reduce((sum, { errors }) => sum + errors.length, 0);
}
