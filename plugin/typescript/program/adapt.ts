import type ts from "typescript";
import { readText } from "../../project/encoding";
import { isCandidate } from "../../compiler/parse/candidates";
import { mayBePiped, optionsIn } from "../../project/projections";
import { requestOf, type CreateProgram, type Internals, type Program } from "../internals";
import { holdCompiledText } from "./compiled";
import type { ProgramText } from "./patch";
import { stampOf } from "./piped-files";
import { transformProgram } from "./transform";

/** Replaces functions of a TypeScript that is being loaded. Only functions exist in it so far. */
export function adapt(typescript: Internals, text: ProgramText): void {
  typescript.originalCreateProgram = typescript.createProgram as CreateProgram;
  if (text === "compiled") return holdCompiledText(typescript);

  typescript.createProgram = (...args: unknown[]): Program => {
    const { options, host } = requestOf(args);
    const program = typescript.originalCreateProgram(...args);
    return transformProgram(typescript, program, host, optionsIn(options.plugins));
  };
  distrustDates(typescript);
}

/**
 * `tsc -b` skips a project whose outputs are newer than its sources. But the output of a piped file
 * also depends on our options and our version, which only an incremental project has on record.
 */
function distrustDates(typescript: Internals): void {
  const statusOf = typescript.getUpToDateStatusWorker;
  typescript.getUpToDateStatusWorker = (state, project, path) => {
    const { force } = state.options;
    // It is set back before the build, which so still reuses all that it can.
    state.options.force ||= !hasCurrentStamps(typescript, project);
    try {
      return statusOf(state, project, path);
    } finally {
      state.options.force = force;
    }
  };
}

function hasCurrentStamps(typescript: Internals, project: ts.ParsedCommandLine): boolean {
  const infoFile = typescript.getTsBuildInfoEmitOutputFilePath(project.options);
  const info = (infoFile && readText(infoFile)) ?? "";
  const options = optionsIn(project.options.plugins);
  const piped = project.fileNames.filter(
    (name) => mayBePiped(name) && isCandidate(readText(name) ?? ""),
  );
  const stamps = new Set(piped.map((name) => stampOf(name, options)));
  return [...stamps].every((stamp) => info.includes(stamp));
}
