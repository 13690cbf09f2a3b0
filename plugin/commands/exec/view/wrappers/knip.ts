import { Lines } from "../../../../compiler/text/lines";
import type { View } from "../view";

interface Issue {
  filePath: string;
  line?: number;
  col?: number;
  pos?: number;
  symbols?: Omit<Issue, "filePath">[];
}

/** By kind, by file and by name. */
type Issues = Record<string, Record<string, Record<string, Issue>>>;
type Preprocessor = (data: { issues: Issues }) => unknown;
type Factory = (names: unknown) => Promise<Preprocessor>;

/** Comes before the project's own preprocessors, which `--preprocessor` would replace. */
export function createPreprocessor(own: Factory, view: View): Factory {
  return async (names) => {
    const preprocess = await own(names);
    return (data) => {
      const issues = Object.values(data.issues).flatMap((files) =>
        Object.values(files).flatMap((named) => Object.values(named)),
      );
      for (const issue of issues) {
        for (const place of [issue, ...(issue.symbols ?? [])]) move(place, issue.filePath, view);
      }
      return preprocess(data);
    };
  };
}

function move(place: Omit<Issue, "filePath">, file: string, view: View): void {
  if (!place.line || !place.col) return;
  const projection = view.projectionOf(file);
  // A fault is left for the view to report.
  if (!projection || projection.findings.isUnreadable) return;
  const inText = new Lines(projection.text).offsetAt({
    line: place.line - 1,
    column: place.col - 1,
  });
  const pos = projection.rewritten.sourceStart(inText);
  const { line, column } = projection.sourceLines.positionAt(pos);
  Object.assign(place, { line: line + 1, col: column + 1, pos });
}

type ScriptReader = (script: string | undefined, options: unknown) => unknown[];

/** Our commands, and the ones that they run or stand in for. */
const STAND_INS: [RegExp, string][] = [
  [/\bpipewright exec(?: +--(?:text|way)[ =]+\w+)* +/g, ""],
  [/\bpipewright (?:build|check)\b/g, "tsc"],
  [/\bpipewright run\b/g, "node"],
];

/** Knip would take a tool that a script runs through us for unused, and `--fix` would remove it. */
export function getDependenciesFromScript(own: ScriptReader): ScriptReader {
  return (script, options) => {
    const bare = STAND_INS.reduce((line, [ours, theirs]) => line?.replace(ours, theirs), script);
    return [...new Set([script, bare])].flatMap((line) => own(line, options));
  };
}
