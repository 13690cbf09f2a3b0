// A snapshot of TypeScript 7's API checks its files one after another. The API's `tsc -b` uses
// several checkers, as tsc does, but gives only one list: that of the first stage with an error.
import { tmpdir } from "node:os";
import path from "node:path";
import type { CheckResult } from "./compiler";
import { withNativeApi, type NativeApi, type NativeDiagnostic } from "./native-api";
import { findingsOf, placed, stagesOf } from "./native-findings";
import { ConfigWithOptions } from "./native-options";
import { firstFindings } from "./report";
import type { Projections, Sources } from "./sources";

/** Nothing is written there. It keeps the compiler away from the project's own file. */
const BUILD_INFO = { tsBuildInfoFile: path.join(tmpdir(), "pipewright-unwritten.tsbuildinfo") };

/** For 7.1 and later, and a project without references. Nothing if its config has a fault. */
export function checkInParallel(
  load: NodeJS.Require,
  configFile: string,
  options: object,
  sources: Sources,
): CheckResult | undefined {
  const config = new ConfigWithOptions(configFile, { ...options, ...BUILD_INFO });
  const readFile = (fileName: string): string | undefined =>
    config.textFor(fileName) ?? sources.substitute(fileName);

  return withNativeApi(load, readFile, (api) => {
    const { fileNames: rootFiles, errors, projectReferences } = api.parseConfigFile(configFile);
    if (errors.length > 0 || rootFiles.length === 0 || projectReferences?.length) return undefined;
    const build = api.createBuildOrchestrator([configFile], { force: true }).build();
    const { diagnostics = [], status, statistics } = build;
    if (diagnostics.length === 0 && (status !== 0 || statistics.ProjectsBuilt !== 1))
      return undefined;
    const placedOnes = placeWithoutStage(api, configFile, diagnostics, sources.projections);
    return { rootFiles, findings: findingsOf(config.movedBack(placedOnes), sources) };
  });
}

function placeWithoutStage(
  api: NativeApi,
  configFile: string,
  found: NativeDiagnostic[],
  projections: Projections,
): NativeDiagnostic[] {
  const piped = [...projections.keys()];
  const asSemantic = placed("semantic", found, projections, piped);
  const isPlain =
    !piped.some((name) => projections.hasFaults(name)) &&
    placed("other", found, projections, piped).length === found.length &&
    asSemantic.length === found.length;
  if (isPlain) return asSemantic;

  // Some are about our text, or are silenced. Then their stage matters, and a later one may be due.
  const program = api.createSnapshot({ openProjects: [configFile] }).getProjects()[0]?.program;
  if (!program) throw new Error(`TypeScript opened no project for ${configFile}.`);
  const { declaration, composite } = program.getCompilerOptions();
  const [syntax, options, types, declarations] = stagesOf(
    program,
    projections,
    Boolean(declaration || composite),
  );
  const wereTypesChecked =
    program.getSyntacticDiagnostics().length + program.getProgramDiagnostics().length === 0;
  return firstFindings(
    wereTypesChecked
      ? [syntax, () => asSemantic, declarations]
      : [syntax, options, types, declarations],
  );
}
