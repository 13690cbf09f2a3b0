import type { Place } from "../../codemods/convert/place";
import type { Problem } from "../../typescript/inspect";
import type { Draft } from "./draft";

/** The problems of a project in which the given texts stand in for its files. */
export type Check = (overlay: Map<string, string>) => Problem[];

/** A new problem, and the places of which one brought it. */
interface Search {
  problem: Problem;
  suspects: Place[];
}

/** Takes back places until the project has no problem that is not among those it had `before`. */
export function takeBackNewErrors(drafts: Draft[], before: Problem[], check: Check): void {
  const known = new Set(before.map(keyOf));
  const draftOf = new Map(drafts.map((draft) => [draft.path, draft]));
  const ownerOf = new Map(drafts.flatMap((draft) => draft.places.map((place) => [place, draft])));

  /** At their offsets in the original text. */
  function newProblems(without: Place[] = []): Map<string, Problem> {
    const excluded = new Set(without);
    const written = new Map(drafts.map((draft) => [draft.path, draft.write(excluded)]));
    const problems = check(new Map([...written].map(([path, { text }]) => [path, text])));
    const placed = problems.map((problem) => ({
      ...problem,
      offset: written.get(problem.file ?? "")?.originOf(problem.offset) ?? problem.offset,
    }));
    return new Map(placed.flatMap((one) => (known.has(keyOf(one)) ? [] : [[keyOf(one), one]])));
  }

  const placesBeside = ({ file = "" }: Problem): Place[] => draftOf.get(file)?.places ?? [];

  /** The type of a pipeline may differ, and fail only where it is used. Halving finds which. */
  function bisect(problems: Problem[]): Search[] {
    const byFile = [...new Map(problems.map((problem) => [problem.file, problem])).values()];
    const remaining = newProblems(byFile.flatMap(placesBeside));
    const local = byFile.filter((problem) => !remaining.has(keyOf(problem)));
    // Searches in different files share their checks. One across all files cannot.
    const searches = local.map((problem) => ({ problem, suspects: placesBeside(problem) }));
    if (searches.length === 0) {
      const suspects = drafts.flatMap(({ places }) => places);
      searches.push({ problem: problems[0] as Problem, suspects });
    }
    const firstHalf = ({ suspects }: Search): Place[] => suspects.slice(0, suspects.length >> 1);
    for (let open; (open = searches.filter(({ suspects }) => suspects.length > 1)).length > 0;) {
      const found = newProblems(open.flatMap(firstHalf));
      for (const search of open) {
        const half = firstHalf(search);
        search.suspects = found.has(keyOf(search.problem))
          ? search.suspects.slice(half.length)
          : half;
      }
    }
    return searches;
  }

  while (drafts.some(({ places }) => places.length > 0)) {
    const problems = [...newProblems().values()];
    if (problems.length === 0) return;
    const inside = problems
      .map((problem) => ({ problem, suspects: innermostAt(problem.offset, placesBeside(problem)) }))
      .filter(({ suspects }) => suspects.length > 0);
    for (const { problem, suspects } of inside.length > 0 ? inside : bisect(problems)) {
      const reason = `as a pipeline it gets TS${problem.code}: ${problem.message.split("\n", 1)[0] ?? ""}`;
      for (const place of suspects) ownerOf.get(place)?.takeBack(place, reason);
    }
  }
}

function keyOf({ file = "", offset, code }: Problem): string {
  return `${file}:${offset}:${code}`;
}

function innermostAt(offset: number, places: Place[]): Place[] {
  return places
    .filter(({ call }) => call.start <= offset && offset < call.end)
    .sort((a, b) => a.call.end - a.call.start - (b.call.end - b.call.start))
    .slice(0, 1);
}
