// TypeScript 7's tsc is a native program that reads only the disk, so its API does the work.
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { EOL } from "node:os";
import path from "node:path";
import { Tsconfig, withReferences } from "../../project/tsconfig";
import { buildProject, Status, type Outcome } from "../../typescript/build-native";
import { nativeSummary } from "../../typescript/native-format";
import { shownName, type Finding } from "../../typescript/report";
import { Sources } from "../../typescript/sources";
import type { Inputs } from "../../typescript/watch";
import { isPretty, printFindings, printStatus, repeatOnChanges } from "../like-tsc";
import { print } from "../print";
import { readBuildRequest, type BuildRequest } from "./request";

export function buildNatively(load: NodeJS.Require, args: string[]): number | Promise<number> {
  const request = readBuildRequest(load, args);
  if (!request) return tsc(load, args, "inherit").status ?? 1;
  const { configFiles, target } = request;
  const readProjects = (): Tsconfig[] =>
    target.isSolution ? withReferences(configFiles) : configFiles.map((file) => new Tsconfig(file));

  const projects = readProjects();
  if (target.isSolution && (request.hasOptions || !canBeBuiltInOrder(projects))) {
    const once = args.filter((arg) => !/^--?(?:w|watch|f|force)$/i.test(arg));
    const { status, stdout } = tsc(load, [...once, "--dry"], "pipe");
    if (status !== 0) {
      print(stdout);
      return status ?? 1;
    }
  }
  if (request.watch) {
    const round = (current: Tsconfig[], inputs: Inputs): number =>
      buildAll(load, current, request, inputs).findings.length;
    return repeatOnChanges(readProjects, request, round);
  }
  const { findings, status } = buildAll(load, projects, request);
  if (isPretty(request, projects)) print(nativeSummary(findings));
  return status;
}

function tsc(
  load: NodeJS.Require,
  args: string[],
  stdio: "inherit" | "pipe",
): SpawnSyncReturns<Buffer> {
  const bin = path.join(load.resolve("typescript/package.json"), "../bin/tsc");
  return spawnSync(process.execPath, [bin, ...args], { stdio });
}

/** False if a project is missing, or the references form a cycle. */
function canBeBuiltInOrder(projects: Tsconfig[]): boolean {
  const built = new Set<string>();
  return projects.every(
    ({ file, exists, references }) =>
      exists && references.every((reference) => built.has(reference)) && built.add(file),
  );
}

function buildAll(
  load: NodeJS.Require,
  projects: Tsconfig[],
  request: BuildRequest,
  inputs?: Inputs,
): { findings: Finding[]; status: Status } {
  const { target, verbose, stopBuildOnErrors } = request;
  const pretty = isPretty(request, projects);
  const outcomes: Outcome[] = [];
  const failed = new Set<string>();
  const build = (project?: Tsconfig): Outcome => {
    const sources = new Sources({ beforeReading: (file) => inputs?.add(file) });
    const outcome = buildProject(load, project, target, sources);
    inputs?.ignore(outcome.outputs);
    printFindings(outcome.findings, pretty);
    print(outcome.listing.map((line) => line + EOL).join(""));
    outcomes.push(outcome);
    return outcome;
  };

  if (target.looseFiles) build();
  for (const project of projects) {
    const { file, references } = project;
    const tell = (message: string): void => {
      if (verbose || target.dry) printStatus(`Project '${shownName(file)}' ${message}`, pretty);
    };
    if (stopBuildOnErrors && references.some((reference) => failed.has(reference))) {
      failed.add(file);
      tell("is skipped, as a project that it references has errors");
      continue;
    }
    const { findings, isUpToDate } = build(project);
    if (findings.length > 0) failed.add(file);
    tell(isUpToDate ? "is up to date" : target.dry ? "would be built" : "was built");
  }
  return {
    findings: outcomes.flatMap(({ findings }) => findings),
    status: Math.max(Status.Success, ...outcomes.map(({ status }) => status)),
  };
}
