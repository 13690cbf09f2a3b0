import { statOf } from "../../project/files";
import { withReferences, type Tsconfig } from "../../project/tsconfig";
import { checkProjects, noteOnSkipped } from "../../typescript/check";
import { readCheckRequest } from "../../typescript/check-request";
import { compilerFor } from "../../typescript/compiler";
import type { Finding } from "../../typescript/report";
import { Sources } from "../../typescript/sources";
import type { Inputs } from "../../typescript/watch";
import { findConfig, isPretty, printFindings, repeatOnChanges } from "../like-tsc";
import { print } from "../print";

const HELP = `Usage:
  pipewright check [-p <project>]    like tsc --noEmit
  pipewright check -b [<project>...] like tsc -b --noEmit

Type-checks a project and those that it references, and writes nothing. A project is a
tsconfig.json or its folder.

  -w, --watch                 check again whenever an input changes
      --preserveWatchOutput   do not clear the screen
      --pretty [false]        colours and code frames
      --<option> [value]      a compiler option, such as --skipLibCheck
  -h, --help

Exit code: 0 on success, 1 without a tsconfig.json, 2 for errors or wrong usage.
`;

/** Gives tsc's exit code. */
export function checkCommand(args: string[]): number | Promise<number> {
  const request = readCheckRequest(args);
  if (request.help) {
    print(HELP);
    return 0;
  }
  const configFiles: string[] = [];
  for (const project of request.projects.length > 0 ? request.projects : [undefined]) {
    const file = findConfig(project);
    if (!file) {
      print(`error ${missingConfig(project)}\n`);
      return 1;
    }
    configFiles.push(file);
  }
  const { flags, watch } = request;
  const compiler = compilerFor({ configFile: configFiles[0] as string, flags, isRepeated: watch });
  const readProjects = (): Tsconfig[] => withReferences(configFiles);
  const check = (projects: Tsconfig[], inputs?: Inputs): Finding[] => {
    const sources = new Sources({ beforeReading: (file) => inputs?.add(file) });
    const findings = checkProjects(compiler, projects, sources);
    printFindings(findings, isPretty(request, projects));
    const note = noteOnSkipped(projects);
    if (note) process.stderr.write(note);
    return findings;
  };
  if (watch) return repeatOnChanges(readProjects, request, (...round) => check(...round).length);

  const projects = readProjects();
  const findings = check(projects);
  if (isPretty(request, projects)) print(compiler.summary(findings));
  return findings.length === 0 ? 0 : 2;
}

function missingConfig(project: string | undefined): string {
  if (project === undefined)
    return `TS5081: Cannot find a tsconfig.json file at the current directory: ${process.cwd()}.`;
  return statOf(project)
    ? `TS5057: Cannot find a tsconfig.json file at the specified directory: '${project}'.`
    : `TS5058: The specified path does not exist: '${project}'.`;
}
