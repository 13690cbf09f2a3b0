import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { PipewrightError } from "../compiler/errors";
import { isHelpersFile, optionsIn } from "../project/projections";
import type { Tsconfig } from "../project/tsconfig";
import { BuildRecord, hasText } from "./build-record";
import { emitNatively } from "./emit-native";
import {
  withNativeApi,
  type NativeApi,
  type NativeCommandLine,
  type NativeDiagnostic,
  type NativeOptions,
  type NativeProgram,
  type NativeSnapshot,
} from "./native-api";
import { findingsOf, stagesOf } from "./native-findings";
import { ConfigWithOptions } from "./native-options";
import { firstFindings, generalFinding, type Finding } from "./report";
import { settingsOrFault, type Sources } from "./sources";

const CANNOT_WRITE_FILE = 5033;

/**
 * The compiler cannot tell the user's errors from those in our text, so we obey `noEmitOnError`
 * for it. And unlike an editor, a build reads the declarations of a referenced project.
 */
const BUILD_OPTIONS = { noEmitOnError: false, disableSourceOfProjectReferenceRedirect: true };

/** tsc's exit codes. */
export const enum Status {
  Success = 0,
  OutputsSkipped = 1,
  OutputsGenerated = 2,
}

export interface Target {
  /** Compiler options as a tsconfig.json has them, which win over the project's own. */
  overrides: NativeOptions;
  /** What to build where there is no project. */
  looseFiles?: NativeCommandLine;
  /** Under `-b`, every project keeps a record. */
  isSolution: boolean;
  force: boolean;
  dry: boolean;
}

export interface Outcome {
  status: Status;
  findings: Finding[];
  outputs: string[];
  /** What `listFiles` and `listEmittedFiles` ask for. */
  listing: string[];
  isUpToDate?: boolean;
}

const NOTHING_DONE: Outcome = { status: Status.Success, findings: [], outputs: [], listing: [] };

/** Checks and emits one project, on TypeScript 7.1 or later. */
export function buildProject(
  load: NodeJS.Require,
  project: Tsconfig | undefined,
  target: Target,
  sources: Sources,
): Outcome {
  const { overrides, isSolution, force, dry } = target;
  const given = { ...project?.compilerOptions, ...overrides };
  const config = project && new ConfigWithOptions(project.file, { ...overrides, ...BUILD_OPTIONS });
  const record = isSolution || given.incremental || given.composite ? new BuildRecord() : undefined;
  sources.startProject(optionsIn(given.plugins));
  const readFile = (fileName: string): string | undefined => {
    record?.addInput(fileName);
    return config?.textFor(fileName) ?? sources.substitute(fileName);
  };

  return withNativeApi(load, readFile, (api) => {
    const { snapshot, program } = open(api, project, target);
    const options = program.getCompilerOptions();
    const names = program.getSourceFileNames().filter((name) => !isHelpersFile(name));
    const hasFiles = program.getRootFileNames().length > 0;
    const configFaults = program.getConfigFileParsingDiagnostics();
    // It only lists other projects.
    if (!hasFiles && configFaults.length === 0) return { ...NOTHING_DONE, isUpToDate: true };

    const settings = [...sources.projections.candidates.keys()]
      .sort()
      .map((name) => settingsOrFault(name, sources.optionsOf(name)));
    const key = record?.keyWith([load("typescript/package.json"), options, names, settings]) ?? "";
    const recordFile = api.getTsBuildInfoEmitOutputFilePath({ ...options, incremental: true });
    const isUpToDate = Boolean(recordFile && !force && record?.isUpToDate(recordFile, key));
    const listed = options.listFiles ? names : [];
    if (isUpToDate || dry) return { ...NOTHING_DONE, listing: listed, isUpToDate };

    const { diagnostics, outputs, isPartial } = checkAndEmit(snapshot, program, sources, given);
    const findings = findingsOf(config?.movedBack(diagnostics) ?? diagnostics, sources);
    // Whoever watches the outputs should hear only of those that change.
    const written = [...outputs].filter(([name, text]) => !record || force || !hasText(name, text));
    findings.push(...written.flatMap(write));
    if (record && recordFile) {
      const text = record.textFor(recordFile, findings.length > 0 ? undefined : key, outputs);
      findings.push(...write([recordFile, text]));
    }
    const failure = isPartial ? Status.OutputsSkipped : Status.OutputsGenerated;
    const emitted = options.listEmittedFiles ? written.map(([name]) => `TSFILE: ${name}`) : [];
    return {
      status: findings.length > 0 ? failure : Status.Success,
      findings,
      outputs: [...outputs.keys()],
      listing: [...emitted, ...listed],
    };
  });
}

function open(
  api: NativeApi,
  project: Tsconfig | undefined,
  { looseFiles }: Target,
): { snapshot: NativeSnapshot; program: NativeProgram } {
  const { fileNames: rootFiles = [], options } = looseFiles ?? {};
  const snapshot = api.createSnapshot(
    project
      ? { openProjects: [project.file] }
      : { createPrograms: [{ rootFiles, compilerOptions: { ...options, ...BUILD_OPTIONS } }] },
  );
  const program = snapshot.getProjects()[0]?.program;
  if (!program)
    throw new PipewrightError("TypeScript cannot open this project.", { filename: project?.file });
  return { snapshot, program };
}

function checkAndEmit(
  snapshot: NativeSnapshot,
  program: NativeProgram,
  sources: Sources,
  { noEmitOnError }: NativeOptions,
): { diagnostics: NativeDiagnostic[]; outputs: Map<string, string>; isPartial: boolean } {
  const { noEmit, declaration, composite } = program.getCompilerOptions();
  // An emit finds the faults of declarations by itself.
  const checksDeclarations = Boolean((noEmit || noEmitOnError) && (declaration || composite));
  const diagnostics = [
    ...program.getConfigFileParsingDiagnostics(),
    ...firstFindings(stagesOf(program, sources.projections, checksDeclarations)),
  ];
  const nothing = { diagnostics, outputs: new Map<string, string>(), isPartial: !noEmit };
  if (noEmit || (noEmitOnError && diagnostics.length > 0)) return nothing;

  const emitted = emitNatively(program, sources, (files) =>
    snapshot
      .update({ fileSystem: { kind: "layer", files }, ensurePrograms: true })
      .getProgram(program.id),
  );
  // A file must not lose its output without a word.
  const unreported = emitted.faults.filter(
    (fault) => !diagnostics.some(({ fileName }) => fileName === fault.fileName),
  );
  diagnostics.push(...emitted.diagnostics, ...unreported);
  return noEmitOnError && unreported.length > 0 ? nothing : { ...emitted, diagnostics };
}

function write([name, text]: [string, string]): Finding[] {
  try {
    mkdirSync(path.dirname(name), { recursive: true });
    writeFileSync(name, text);
    return [];
  } catch (error) {
    const reason = (error as Error).message;
    return [generalFinding(CANNOT_WRITE_FILE, `Could not write file '${name}': ${reason}.`)];
  }
}
