// Questions to the project's own TypeScript, for commands that rewrite code. Paths are absolute,
// and offsets are in the user's text, past any byte order mark.
import path from "node:path";
import { mayBePiped } from "../project/projections";
import { withReferences } from "../project/tsconfig";
import { openEach } from "./check";
import {
  compilerFor,
  typeScriptFor,
  type Compiler,
  type Declaration,
  type OpenProject,
} from "./compiler";
import { allFindings, type Finding } from "./report";
import { Sources } from "./sources";

export interface Problem {
  file?: string;
  offset: number;
  code: number;
  message: string;
}

export interface Name {
  file: string;
  offset: number;
}

/** Only what is asked for is worked out, so a question about a few files is cheap. */
export interface Questions {
  /** Text that stands in for a file's own. */
  overlay?: ReadonlyMap<string, string>;
  /** The files whose errors are wanted. */
  errorsOf?: ReadonlySet<string> | "all";
  /** The files whose `.d.ts` is wanted. */
  exportsOf?: ReadonlySet<string>;
  /** The names whose declaration is wanted. */
  names?: readonly Name[];
}

export interface Answers {
  /** Those of the user's that the projects hold. */
  files: Set<string>;
  problems: Problem[];
  /** Without the files for which TypeScript writes none. TypeScript 7.0 writes none at all. */
  exports: Map<string, string>;
  /** Nothing for `any`, or for a name in no project. */
  declarations: Map<Name, Declaration>;
}

/** By config file. On TypeScript 5 and 6, a further check redoes only what a change affects. */
const compilers = new Map<string, Compiler>();

/** Asks the project of `configFile`, and those that it references. */
export function inspect(configFile: string, questions: Questions): Answers {
  const { overlay, errorsOf, exportsOf = [], names = [] } = questions;
  const compiler =
    compilers.get(configFile) ??
    compilerFor({ configFile, flags: ["--declaration"], isRepeated: true });
  compilers.set(configFile, compiler);
  const sources = new Sources({ overlay });
  const answers: Answers = {
    files: new Set(),
    problems: [],
    exports: new Map(),
    declarations: new Map(),
  };
  const findings = new Map<string, Finding>();

  openEach(compiler, withReferences([configFile]), sources, (project) => {
    const own = project.allFiles().filter(mayBePiped);
    const spellings = new Map(own.map((name) => [path.resolve(name), name]));
    for (const file of spellings.keys()) answers.files.add(file);
    for (const one of findingsOf(errorsOf, project, spellings)) findings.set(one.plain, one);
    for (const name of names) {
      const spelling = spellings.get(name.file);
      if (spelling === undefined || answers.declarations.has(name)) continue;
      const offset = sources.projections.get(spelling)?.toText(name.offset) ?? name.offset;
      const declaration = project.declarationAt(spelling, offset);
      if (declaration) answers.declarations.set(name, declaration);
    }
    for (const file of writesDeclarations(configFile) ? exportsOf : []) {
      const spelling = spellings.get(file);
      if (spelling === undefined || answers.exports.has(file)) continue;
      const { code } = project.emitDeclarations(spelling);
      if (code !== undefined) answers.exports.set(file, code);
    }
  });
  answers.problems = [...findings.values()].map(({ place, code, message }) => ({
    file: place && path.resolve(place.filename),
    offset: place?.offset ?? 0,
    code,
    message,
  }));
  return answers;
}

/** The API of TypeScript 7.0 cannot. */
export function writesDeclarations(configFile: string): boolean {
  return !typeScriptFor(configFile, "check").version.startsWith("7.0.");
}

function findingsOf(
  files: Questions["errorsOf"],
  project: OpenProject,
  spellings: Map<string, string>,
): Finding[] {
  // The last stage is that of declarations, which the project itself may not ask for.
  if (files === "all") return project.findings((stages) => allFindings(stages.slice(0, -1)));
  return [...(files ?? [])].flatMap((file) => {
    const spelling = spellings.get(file);
    return spelling === undefined ? [] : project.findingsIn(spelling);
  });
}
