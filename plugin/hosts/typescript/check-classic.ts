import type ts from "typescript";
import type { Projection } from "../../targets/check/projection";
import { CheckedProgram } from "./checked-program";
import { textOnlyFile, type Projected, type TypeScript } from "./diagnostics";
import { optionsIn, projectFile } from "../../io/projections";
import { errorSummary, firstFindings, type CheckRequest, type CheckResult } from "./report";

/** `tsc --noEmit` on TypeScript 5 and 6. */
export function checkWithClassic(
  typescript: TypeScript,
  { configFile, pretty }: CheckRequest,
): CheckResult {
  const { sys } = typescript;
  let diagnostics: readonly ts.Diagnostic[] = [];
  const config = typescript.getParsedCommandLineOfConfigFile(
    configFile,
    { noEmit: true },
    {
      ...sys,
      onUnRecoverableConfigFileDiagnostic: (diagnostic) => (diagnostics = [diagnostic]),
    },
  );
  if (config) diagnostics = typescript.sortAndDeduplicateDiagnostics(diagnose(typescript, config));

  const host: ts.FormatDiagnosticsHost = {
    getCurrentDirectory: () => sys.getCurrentDirectory(),
    getCanonicalFileName: (name) => (sys.useCaseSensitiveFileNames ? name : name.toLowerCase()),
    getNewLine: () => sys.newLine,
  };
  const exitCode = diagnostics.length === 0 ? 0 : config ? 2 : 1;
  if (!pretty(config?.options.pretty)) {
    return { output: typescript.formatDiagnostics(diagnostics, host), exitCode };
  }
  const texts = diagnostics.map(
    (d) => typescript.formatDiagnosticsWithColorAndContext([d], host) + sys.newLine,
  );
  const places = diagnostics.map(({ file, start = 0 }) =>
    file
      ? { filename: file.fileName, line: file.getLineAndCharacterOfPosition(start).line + 1 }
      : null,
  );
  return { output: texts.join("") + errorSummary(places), exitCode };
}

function diagnose(typescript: TypeScript, config: ts.ParsedCommandLine): ts.Diagnostic[] {
  const { options } = config;
  const pipeOptions = optionsIn(options.plugins);
  const projections = new Map<string, Projection>();
  const host = typescript.createCompilerHost(options);
  host.jsDocParsingMode = typescript.JSDocParsingMode.ParseForTypeErrors;
  host.readFile = (fileName): string | undefined => {
    const source = typescript.sys.readFile(fileName);
    const projection = source === undefined ? null : projectFile(fileName, source, pipeOptions);
    if (projection) projections.set(fileName, projection);
    return projection?.text ?? source;
  };
  const program = typescript.createProgram({
    rootNames: config.fileNames,
    options,
    projectReferences: config.projectReferences,
    host,
    configFileParsingDiagnostics: typescript.getConfigFileParsingDiagnostics(config),
  });
  const checked = new CheckedProgram(typescript, program, (fileName): Projected | undefined => {
    const projection = projections.get(fileName);
    return (
      projection && { projection, original: textOnlyFile(typescript, fileName, projection.source) }
    );
  });

  const found = firstFindings<ts.Diagnostic>([
    () => checked.syntactic(),
    () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
    () => checked.semantic(),
    () => (options.declaration || options.composite ? checked.declaration() : []),
  ]);
  return [...program.getConfigFileParsingDiagnostics(), ...found];
}
