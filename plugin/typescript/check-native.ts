import { checkInParallel } from "./check-parallel";
import {
  ALIAS,
  CHECK_OPTIONS,
  type Compiler,
  type CompilerRequest,
  type Declaration,
  type OpenProject,
} from "./compiler";
import {
  hasUnstableApi,
  withNativeProject,
  type NativeProgram,
  type NativeProject,
} from "./native-api";
import { findingsOf, placed, stagesOf } from "./native-findings";
import { nativeSummary } from "./native-format";
import { ConfigWithOptions, optionsOfFlags } from "./native-options";
import type { Sources } from "./sources";

/** TypeScript 7, whose compiler is another process that asks us for each file. */
export function nativeCompiler(load: NodeJS.Require, { flags }: CompilerRequest): Compiler {
  const optionsFor = (configFile: string): object => ({
    ...optionsOfFlags(load, configFile, flags),
    ...CHECK_OPTIONS,
  });
  return {
    checkAtOnce: (configFile, sources) =>
      hasUnstableApi(load)
        ? undefined
        : checkInParallel(load, configFile, optionsFor(configFile), sources),
    open(configFile, sources, use) {
      const config = new ConfigWithOptions(configFile, optionsFor(configFile));
      const readFile = (fileName: string): string | undefined =>
        config.textFor(fileName) ?? sources.substitute(fileName);

      withNativeProject(load, configFile, readFile, (project) => {
        const { rootFiles, program, compilerOptions } = project;
        const { projections } = sources;
        let names: readonly string[] | undefined;
        const allFiles = (): readonly string[] => (names ??= program.getSourceFileNames());
        use({
          rootFiles,
          allFiles,
          findings(collect) {
            const declares = Boolean(compilerOptions.declaration || compilerOptions.composite);
            const diagnostics = [
              ...program.getConfigFileParsingDiagnostics(),
              ...collect(rootFiles.length > 0 ? stagesOf(program, projections, declares) : []),
            ];
            return findingsOf(config.movedBack(diagnostics), sources);
          },
          findingsIn(file) {
            const diagnostics = [
              ...placed("syntactic", program.getSyntacticDiagnostics(file), projections, [file]),
              ...placed("semantic", program.getSemanticDiagnostics(file), projections, [file]),
            ];
            return findingsOf(diagnostics, sources);
          },
          declarationAt: (file, offset) => declarationAt(project, file, offset, allFiles()),
          emitDeclarations: (file) => emitDeclarations(program, file, sources),
        });
      });
    },
    summary: nativeSummary,
  };
}

function declarationAt(
  { checker }: NativeProject,
  file: string,
  offset: number,
  allFiles: readonly string[],
): Declaration | undefined {
  const named = checker.getSymbolAtPosition(file, offset);
  const symbol = named && named.flags & ALIAS ? checker.getAliasedSymbol(named) : named;
  const declaration = symbol?.declarations[0];
  return declaration && { file: inItsOwnCase(declaration.path, allFiles), name: symbol.name };
}

/** Where the file system ignores case, the compiler keys a file by its name in lower case. */
function inItsOwnCase(key: string, allFiles: readonly string[]): string {
  if (allFiles.includes(key)) return key;
  const lower = key.toLowerCase();
  return allFiles.find((name) => name.toLowerCase() === lower) ?? key;
}

function emitDeclarations(
  program: NativeProgram,
  file: string,
  sources: Sources,
): ReturnType<OpenProject["emitDeclarations"]> {
  const { diagnostics, outputFiles } = program.getDeclarationEmit([file]);
  const textOf = (isMap: boolean): string | undefined =>
    [...outputFiles].find(([name]) => name.endsWith(".map") === isMap)?.[1].text;
  const faults = [
    ...placed("syntactic", program.getSyntacticDiagnostics(file), sources.projections, [file]),
    ...placed("other", diagnostics, sources.projections, [file]),
  ];
  return { code: textOf(false), map: textOf(true), findings: findingsOf(faults, sources) };
}
