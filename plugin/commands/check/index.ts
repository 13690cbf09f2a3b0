import path from "node:path";
import { PipewrightError } from "../../compiler/errors";
import { statOf } from "../../project/files";
import { filesAbove } from "../../project/folders";
import { checkProjects, noteOnSkipped } from "../../typescript/check";
import { compilerFor, type Compiler } from "../../typescript/compiler";
import { withReferences, type Tsconfig } from "../../project/tsconfig";
import type { Finding } from "../../typescript/report";
import { Sources } from "../../typescript/sources";
import { Inputs } from "../../typescript/watch";
import { readCheckRequest, type CheckRequest } from "../../typescript/check-request";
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

const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";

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
  if (watch) return checkOnChanges(compiler, configFiles, request);

  const projects = withReferences(configFiles);
  const findings = checkProjects(compiler, projects, new Sources({}));
  const pretty = isPretty(request, projects);
  report(findings, projects, pretty);
  if (pretty) print(compiler.summary(findings));
  return findings.length === 0 ? 0 : 2;
}

/** The lines of status are tsc's, which editors' problem matchers look for. */
async function checkOnChanges(
  compiler: Compiler,
  configFiles: string[],
  request: CheckRequest,
): Promise<never> {
  let opening = "Starting compilation in watch mode...";
  for (;;) {
    const projects = withReferences(configFiles);
    const inputs = new Inputs(projects);
    const pretty = isPretty(request, projects);
    if (process.stdout.isTTY && !request.preserveWatchOutput) print(CLEAR_SCREEN);
    printStatus(opening, pretty);
    let count = 1;
    try {
      const sources = new Sources({ beforeReading: (file) => inputs.add(file) });
      const findings = checkProjects(compiler, projects, sources);
      report(findings, projects, pretty);
      count = findings.length;
    } catch (error) {
      // Wrong options may be put right, like any other error.
      if (!(error instanceof PipewrightError)) throw error;
      print(`${error.message}\n`);
    }
    printStatus(
      `Found ${count} error${count === 1 ? "" : "s"}. Watching for file changes.`,
      pretty,
    );
    await inputs.changed();
    opening = "File change detected. Starting incremental compilation...";
  }
}

function printStatus(message: string, pretty: boolean): void {
  const time = new Date().toLocaleTimeString().replace("\u202f", " ");
  print(pretty ? `[\x1b[90m${time}\x1b[0m] ${message}\n\n` : `\n${time} - ${message}\n\n`);
}

function report(findings: Finding[], projects: Tsconfig[], pretty: boolean): void {
  print(findings.map((finding) => (pretty ? finding.pretty : finding.plain)).join(""));
  const note = noteOnSkipped(projects);
  if (note) process.stderr.write(note);
}

function isPretty({ pretty }: CheckRequest, projects: Tsconfig[]): boolean {
  const configured = projects.at(-1)?.compilerOptions.pretty;
  return Boolean(pretty ?? configured ?? (process.stdout.isTTY && !process.env.NO_COLOR));
}

function findConfig(project: string | undefined): string | undefined {
  if (project !== undefined) {
    const file = path.resolve(project, statOf(project)?.isDirectory() ? "tsconfig.json" : "");
    return statOf(file) && file;
  }
  return filesAbove(path.resolve("tsconfig.json"), "tsconfig.json")[0];
}

function missingConfig(project: string | undefined): string {
  if (project === undefined)
    return `TS5081: Cannot find a tsconfig.json file at the current directory: ${process.cwd()}.`;
  return statOf(project)
    ? `TS5057: Cannot find a tsconfig.json file at the specified directory: '${project}'.`
    : `TS5058: The specified path does not exist: '${project}'.`;
}
