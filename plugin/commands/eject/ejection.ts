import { readSource } from "../../compiler/analyze/source";
import type { Site } from "../../compiler/analyze/sites";
import { PipewrightError } from "../../compiler/errors";
import { settingsFor } from "../../project/settings";
import { isCandidate } from "../../compiler/parse/candidates";
import { eject, type Ejected } from "../../codemods/eject/eject";
import type { Hints, Remedy } from "../../codemods/eject/hints";
import { sitesOf } from "../../codemods/eject/sites";
import type { Problem } from "../../typescript/inspect";
import { Checker } from "./checker";
import { formatted } from "./format";
import { answersIn, withQuestions } from "./questions";
import { regionsThatGained, type Region } from "./regions";

interface Draft extends Ejected {
  hints: Hints | undefined;
}

const REMEDIES: Remedy[] = ["context", "constant", "other-call", "flow"];

/** Ejects some files with the help of their project's TypeScript and Prettier. Paths are absolute. */
export class Ejection {
  readonly drafts = new Map<string, Draft>();
  /** The errors that the drafts have and the originals had not, by file. */
  gained = new Map<string, Region[]>();
  /** Why Prettier failed, by file. */
  readonly unformatted = new Map<string, string>();
  sources: ReadonlyMap<string, string> = new Map();
  private checker = new Checker([]);
  private hints = new Map<string, Hints>();
  private originalErrors: Map<string, Problem[]> | undefined;

  constructor(private readonly showProgress: (message: string) => void) {}

  /** Takes the files, and learns what the types say of their steps. */
  read(sources: ReadonlyMap<string, string>): void {
    const candidates = [...sources].filter(([, text]) => isCandidate(text));
    this.sources = sources;
    this.checker = new Checker(candidates.map(([file]) => file));
    if (!this.checker.hasProjects) return;
    const overlay = new Map<string, string>();
    for (const [file, text] of candidates) {
      const questions = unlessFaulty(() =>
        withQuestions(text, file, settingsFor(file), overlay.size),
      );
      if (questions) overlay.set(file, questions);
    }
    this.showProgress("Reading the types");
    const errors = this.checker.errorsWith(overlay, new Set(overlay.keys()));
    this.hints = new Map(
      [...errors].map(([file, found]) => [file, answersIn(found.map(({ message }) => message))]),
    );
  }

  /** `name` is how errors call the file. */
  async add(file: string, name: string): Promise<Ejected> {
    const draft = await this.draft(file, this.hints.get(file), name);
    if (draft.count > 0) this.drafts.set(file, draft);
    return draft;
  }

  /** Checks the drafts, and writes a step in another way wherever that takes an error away. */
  async review(): Promise<void> {
    if (![...this.drafts.values()].some(({ hints }) => hints)) return;
    this.gained = this.check(this.drafts);
    for (const remedy of REMEDIES) {
      const trials = await this.redrafted(this.gained, remedy);
      if (trials.size === 0) continue;
      const remaining = this.check(new Map([...this.drafts, ...trials]));
      const helped = [...this.gained].map(([file, regions]): [string, Region[]] => [
        file,
        regions.filter(
          (region) => errorsWithin(region, remaining.get(file)) < region.errors.length,
        ),
      ]);
      const kept = await this.redrafted(new Map(helped), remedy);
      for (const [file, draft] of kept) this.drafts.set(file, draft);
      const isAsTried = [...trials].every(([file, { text }]) => kept.get(file)?.text === text);
      if (kept.size > 0) this.gained = isAsTried ? remaining : this.check(this.drafts);
    }
  }

  private async draft(file: string, hints: Hints | undefined, name = file): Promise<Draft> {
    const source = this.sources.get(file) as string;
    const ejected = eject(source, name, settingsFor(file), hints);
    try {
      const text = ejected.count > 0 ? await formatted(file, source, ejected.text) : source;
      return { ...ejected, text, hints };
    } catch (error) {
      this.unformatted.set(file, (error as Error).message);
      return { ...ejected, hints };
    }
  }

  /** The drafts that change when the steps in some regions take a remedy. */
  private async redrafted(
    regions: Map<string, Region[]>,
    remedy: Remedy,
  ): Promise<Map<string, Draft>> {
    const drafts = new Map<string, Draft>();
    for (const [file, inFile] of regions) {
      const current = this.drafts.get(file);
      const steps = inFile.flatMap((region) => region.steps);
      if (!current || steps.length === 0) continue;
      const hints = new Map(current.hints);
      for (const step of steps) hints.set(step, { ...hints.get(step), remedy });
      const draft = await this.draft(file, hints);
      if (draft.text !== current.text) drafts.set(file, draft);
    }
    return drafts;
  }

  private check(drafts: Map<string, Draft>): Map<string, Region[]> {
    this.showProgress("Checking the types");
    const errors = this.checker.errorsWith(
      new Map([...drafts].map(([file, { text }]) => [file, text])),
    );
    const gained = new Map<string, Region[]>();
    for (const [file, found] of errors) {
      if (found.length === 0) continue;
      this.originalErrors ??= this.checker.errorsWith(new Map());
      const draft = drafts.get(file);
      const text = draft ? (this.sources.get(file) as string) : "";
      const sites: Site[] = draft ? sitesOf(readSource(text, file, settingsFor(file))) : [];
      const original = { text, sites, errors: this.originalErrors.get(file) ?? [] };
      const regions = regionsThatGained(original, draft?.text ?? "", found);
      if (regions.length > 0) gained.set(file, regions);
    }
    return gained;
  }
}

function errorsWithin({ start, end }: Region, regions: Region[] = []): number {
  return regions
    .filter((other) => other.start <= end && start <= other.end)
    .reduce((sum, { errors }) => sum + errors.length, 0);
}

/** A fault in a file is reported when its turn comes. */
function unlessFaulty<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof PipewrightError) return undefined;
    throw error;
  }
}
