// Questions to the project's own TypeScript, for commands that rewrite code. Paths are absolute,
// and offsets are in the user's text, past any byte order mark.
import path from "node:path";
import { mayBePiped } from "../project/projections";
import { openEach } from "./check";
import { compilerFor, type Compiler, type Declaration, type OpenProject } from "./compiler";
import { withReferences } from "../project/tsconfig";
import { allFindings } from "./report";
import { Sources } from "./sources";

export interface Problem {
  file?: string;
  offset: number;
  code: number;
  message: string;
}

/** By config file. On TypeScript 5 and 6, a further check redoes only what a change affects. */
const compilers = new Map<string, Compiler>();

/**
 * What `pipewright check` finds, and what an earlier kind of error would hide from it. With
 * `only`, just the syntax and types of those files are checked.
 */
export function problemsIn(
  configFile: string,
  overlay: ReadonlyMap<string, string>,
  only?: ReadonlySet<string>,
): { files: Set<string>; problems: Problem[] } {
  const files = new Set<string>();
  const problems = new Map<string, Problem>();
  inspect(configFile, new Sources({ overlay }), (project) => {
    const names = project.allFiles().filter(mayBePiped);
    for (const name of names) files.add(path.resolve(name));
    const findings = only
      ? names
          .filter((name) => only.has(path.resolve(name)))
          .flatMap((name) => project.findingsIn(name))
      : project.findings(allFindings);
    for (const { place, code, message, plain } of findings) {
      const file = place && path.resolve(place.filename);
      problems.set(plain, { file, offset: place?.offset ?? 0, code, message });
    }
  });
  return { files, problems: [...problems.values()] };
}

/** Where the name at each place is declared. Nothing for `any`, or for a file in no project. */
export function declarationsAt(
  configFile: string,
  queries: { file: string; offset: number }[],
): (Declaration | undefined)[] {
  const answers = queries.map((): Declaration | undefined => undefined);
  const sources = new Sources({});
  inspect(configFile, sources, (project) => {
    const names = new Map(project.allFiles().map((name) => [path.resolve(name), name]));
    for (const [index, { file, offset }] of queries.entries()) {
      const name = names.get(file);
      if (name === undefined) continue;
      const inText = sources.projections.get(name)?.toText(offset) ?? offset;
      answers[index] ??= project.declarationAt(name, inText);
    }
  });
  return answers;
}

function inspect(configFile: string, sources: Sources, use: (project: OpenProject) => void): void {
  const compiler =
    compilers.get(configFile) ?? compilerFor({ configFile, flags: [], isRepeated: true });
  compilers.set(configFile, compiler);
  openEach(compiler, withReferences([configFile]), sources, use);
}
