import { sitesOf } from "../../codemods/eject/sites";
import { changedExports } from "../../codemods/rules/exports";
import { readSource, type Source } from "../../compiler/analyze/source";
import { range } from "../../compiler/text/code";
import { settingsFor } from "../../project/settings";
import type { Problem } from "../../typescript/inspect";
import { showProgress } from "../progress";
import type { Checker } from "./checker";
import type { Draft } from "./ejection";
import { regionsThatGained, type Region } from "./regions";

/** Compares the errors and the exports of drafts with those of their originals. */
export class Review {
  private readonly oldExports: ReadonlyMap<string, string>;
  /** They are looked up only for files that have any now. */
  private readonly oldErrors = new Map<string, Problem[]>();

  constructor(
    private readonly checker: Checker,
    drafts: Draft[],
  ) {
    showProgress("Reading the types of the exports");
    const exportsOf = new Set(drafts.map(({ script }) => script.realPath));
    this.oldExports = checker.ask({ exportsOf }).exports;
  }

  /** By file, for all projects or `only` some files. Of two drafts of a file, the later counts. */
  gainedBy(drafts: Draft[], only?: ReadonlySet<string>): Map<string, Region[]> {
    showProgress(only ? `Trying other forms, in ${only.size} files` : "Checking the types");
    const draftOf = new Map(drafts.map((draft) => [draft.script.realPath, draft]));
    const exportsOf = new Set([...draftOf.keys()].filter((file) => only?.has(file) ?? true));
    const { problems, exports } = this.checker.ask({
      overlay: new Map([...draftOf].map(([file, { text }]) => [file, text])),
      errorsOf: only ?? "all",
      exportsOf,
    });
    const withErrors = new Set(problems.flatMap(({ file }) => file ?? []));
    this.lookUpOldErrors(withErrors);

    const gained = new Map<string, Region[]>();
    for (const file of new Set([...withErrors, ...exportsOf])) {
      const draft = draftOf.get(file);
      const text = draft?.script.text ?? "";
      let source: Source | undefined;
      const read = (): Source => (source ??= readSource(text, file, settingsFor(file)));
      const errors = problems.filter((problem) => problem.file === file);
      const old = this.oldErrors.get(file) ?? [];
      const regions =
        errors.length > 0
          ? regionsThatGained(
              { text, sites: sitesOf(read()), errors: old },
              draft?.text ?? "",
              errors,
            )
          : [];
      // An error may well change a type, so it is dealt with first.
      const changes =
        draft && regions.length === 0
          ? changedExports(this.oldExports.get(file), exports.get(file), () => read().program.body)
          : [];
      for (const { offset, message } of changes) {
        const { start, end } =
          read().program.body.find((it) => it.start === offset) ?? range(0, text.length);
        if (old.some((error) => start <= error.offset && error.offset < end)) continue;
        const steps = draft?.steps.filter((step) => start <= step && step < end) ?? [];
        regions.push({
          start,
          end,
          steps,
          before: [],
          errors: [{ file, offset, code: 0, message }],
        });
      }
      if (regions.length > 0) gained.set(file, regions);
    }
    return gained;
  }

  private lookUpOldErrors(files: ReadonlySet<string>): void {
    const unknown = new Set([...files].filter((file) => !this.oldErrors.has(file)));
    if (unknown.size === 0) return;
    const { problems } = this.checker.ask({ errorsOf: unknown });
    for (const file of unknown)
      this.oldErrors.set(
        file,
        problems.filter((one) => one.file === file),
      );
  }
}
