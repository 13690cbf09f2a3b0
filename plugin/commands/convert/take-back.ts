import path from "node:path";
import type { Place } from "../../codemods/convert/place";
import { changedExports } from "../../codemods/rules/exports";
import { contains } from "../../compiler/text/code";
import { mayBePiped } from "../../project/projections";
import { inspect, type Problem } from "../../typescript/inspect";
import { showProgress } from "../progress";
import type { Draft } from "./draft";

/** What conversion brings: an error, or an export of another type. The offset is in the original text. */
interface Fault {
  file: string;
  offset: number;
  /** Without it, an export has changed. */
  code?: number;
  reason: string;
}

/** Faults that go away once all the `suspects` are taken back. */
interface Search {
  fault: Fault;
  suspects: Place[];
  /** Taking back the first `enough` suspects helps, and taking back the first `tooFew` does not. */
  tooFew: number;
  enough: number;
}

/**
 * Takes back places until the project has no new error, and its files have the `exports` that they
 * had. The whole project is checked at the start and at the end. In between, only the files with
 * faults are.
 */
export function takeBackNewProblems(
  configFile: string,
  drafts: Draft[],
  exports: ReadonlyMap<string, string>,
): void {
  const checks = new Checks(configFile, drafts, exports);
  const hasPlaces = (): boolean => drafts.some(({ places }) => places.length > 0);
  for (let faults; hasPlaces() && (faults = checks.faults()).length > 0;) {
    while (faults.length > 0) {
      const inside = faults.flatMap((fault) => innermostAt(fault, checks.placesIn(fault.file)));
      const culprits = inside.length > 0 ? inside : bisect(faults, checks);
      for (const [place, { reason }] of culprits) {
        for (const draft of drafts) draft.takeBack(place, reason);
      }
      faults = hasPlaces() ? checks.faults(faults) : [];
    }
  }
}

/** A type may differ, and fail only where it is used. The nearest places are tried first. */
function bisect(faults: Fault[], checks: Checks): [Place, Fault][] {
  const again = checks.keysOfFaults(faults, []);
  if (!faults.every((fault) => again.has(keyOf(fault))) && checks.becomeThorough()) return [];
  const scopes = [
    (fault: Fault) => checks.placesInStatementOf(fault),
    (fault: Fault) => checks.placesIn(fault.file),
  ];
  for (const suspectsOf of scopes) {
    // Searches among different places share their checks.
    const byFirst = new Map(faults.map((fault) => [suspectsOf(fault)[0], fault]));
    byFirst.delete(undefined);
    const tried = [...byFirst.values()];
    const remaining = checks.keysOfFaults(tried, tried.flatMap(suspectsOf));
    const found = tried.filter((fault) => !remaining.has(keyOf(fault)));
    if (found.length > 0) return narrowed(found, suspectsOf, checks);
  }
  const [first] = faults as [Fault];
  const staysAnyway = checks.keysOfFaults([first], checks.allPlaces()).has(keyOf(first));
  if (!staysAnyway) return narrowed([first], () => checks.allPlaces(), checks);
  if (checks.becomeThorough()) return [];
  // The original text has it too, so no search can end it. It may hide a true one in its statement.
  checks.dismissed.add(keyOf(first));
  return checks.placesInStatementOf(first).map((place) => [place, first]);
}

function narrowed(
  faults: Fault[],
  suspectsOf: (fault: Fault) => Place[],
  checks: Checks,
): [Place, Fault][] {
  const searches = faults.map((fault): Search => {
    const suspects = suspectsOf(fault);
    return { fault, suspects, tooFew: 0, enough: suspects.length };
  });
  const middleOf = ({ tooFew, enough }: Search): number => (tooFew + enough) >> 1;
  for (let open; (open = searches.filter((it) => it.enough - it.tooFew > 1)).length > 0;) {
    const remaining = checks.keysOfFaults(
      open.map(({ fault }) => fault),
      open.flatMap((search) => search.suspects.slice(0, middleOf(search))),
    );
    for (const search of open) {
      search[remaining.has(keyOf(search.fault)) ? "tooFew" : "enough"] = middleOf(search);
    }
  }
  return searches.map(({ fault, suspects, enough }) => [suspects[enough - 1] as Place, fault]);
}

class Checks {
  /** The keys of faults that come and go without any change. */
  readonly dismissed = new Set<string>();
  private readonly draftOf: Map<string, Draft>;
  /** The errors of the original files, which are looked up only for files that have any now. */
  private readonly oldErrors = new Map<string, Set<string>>();
  private isThorough = false;

  constructor(
    private readonly configFile: string,
    private readonly drafts: Draft[],
    private exports: ReadonlyMap<string, string>,
  ) {
    this.draftOf = new Map(drafts.map((draft) => [draft.path, draft]));
  }

  /**
   * A circular type may come out differently, depending on which file is checked first. Then only
   * checks of the whole project compare. Gives false if they already are such.
   */
  becomeThorough(): boolean {
    if (this.isThorough) return false;
    const exportsOf = new Set(this.draftOf.keys());
    const { files, problems, exports } = inspect(this.configFile, { errorsOf: "all", exportsOf });
    this.exports = exports;
    this.noteOldErrors(files, problems);
    return (this.isThorough = true);
  }

  allPlaces(): Place[] {
    return this.drafts.flatMap(({ places }) => places);
  }

  placesIn(file: string): Place[] {
    return this.draftOf.get(file)?.places ?? [];
  }

  placesInStatementOf({ file, offset }: Fault): Place[] {
    const statement = this.draftOf.get(file)?.conversion.statements.find(({ end }) => offset < end);
    return this.placesIn(file).filter(({ call }) => statement && contains(statement, call));
  }

  keysOfFaults(beside: Fault[], without: Place[]): Set<string> {
    return new Set(beside.length > 0 ? this.faults(beside, without).map(keyOf) : []);
  }

  /** Those of the project, or only those of the same file and kind as a `known` one. */
  faults(known?: Fault[], without: Place[] = []): Fault[] {
    const { configFile, drafts } = this;
    const beside = this.isThorough ? undefined : known;
    const filesOf = (faults: Fault[]): Set<string> => new Set(faults.map(({ file }) => file));
    showProgress(
      beside
        ? `Finding the cause of ${beside.length} new errors or changed types, in ${filesOf(beside).size} files`
        : `Checking all of ${path.relative(".", configFile)}`,
    );
    const excluded = new Set(without);
    const written = new Map(drafts.map((draft) => [draft.path, draft.write(excluded)]));
    const exportsOf = beside
      ? filesOf(beside.filter(({ code }) => !code))
      : new Set(written.keys());
    const { problems, exports } = inspect(configFile, {
      overlay: new Map([...written].map(([file, { text }]) => [file, text])),
      errorsOf: beside ? filesOf(beside.filter(({ code }) => code)) : "all",
      exportsOf,
    });
    const errors = problems.flatMap((problem) => {
      const offset = written.get(problem.file ?? "")?.originOf(problem.offset) ?? problem.offset;
      return faultOf({ ...problem, offset });
    });
    const changes = [...exportsOf].flatMap((file) => {
      const statements = (): Draft["conversion"]["statements"] =>
        this.draftOf.get(file)?.conversion.statements ?? [];
      return changedExports(this.exports.get(file), exports.get(file), statements).map(
        ({ offset, message }) => ({ file, offset, reason: `as a pipeline, ${message}` }),
      );
    });
    return [...this.withoutOld(errors), ...changes].filter(
      (fault) => !this.dismissed.has(keyOf(fault)),
    );
  }

  private withoutOld(errors: Fault[]): Fault[] {
    const { oldErrors } = this;
    const unknown = new Set(errors.map(({ file }) => file).filter((file) => !oldErrors.has(file)));
    if (unknown.size > 0)
      this.noteOldErrors(unknown, inspect(this.configFile, { errorsOf: unknown }).problems);
    return errors.filter((fault) => !oldErrors.get(fault.file)?.has(keyOf(fault)));
  }

  private noteOldErrors(files: Set<string>, problems: Problem[]): void {
    for (const file of files) this.oldErrors.set(file, new Set());
    for (const old of problems.flatMap(faultOf)) this.oldErrors.get(old.file)?.add(keyOf(old));
  }
}

/** No pipeline brings an error to a config, to a declaration file, or to no file at all. */
function faultOf({ file, offset, code, message }: Problem): Fault[] {
  if (file === undefined || !mayBePiped(file)) return [];
  const reason = `as a pipeline it gets TS${code}: ${message.split("\n", 1)[0] ?? ""}`;
  return [{ file, offset, code, reason }];
}

function keyOf({ file, offset, code, reason }: Fault): string {
  return `${file}:${offset}:${code ?? reason}`;
}

function innermostAt(fault: Fault, places: Place[]): [Place, Fault][] {
  return places
    .filter(({ call }) => fault.code && call.start <= fault.offset && fault.offset < call.end)
    .sort((a, b) => a.call.end - a.call.start - (b.call.end - b.call.start))
    .slice(0, 1)
    .map((place) => [place, fault]);
}
