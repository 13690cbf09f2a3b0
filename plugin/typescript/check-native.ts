import path from "node:path";
import { isHelpersFile } from "../project/projections";
import { placeAll, placeOf, type Kind, type Problem } from "../compiler/targets/check/diagnostics";
import type { Projection } from "../compiler/targets/check/projection";
import { range, type Range } from "../compiler/text/code";
import { Lines } from "../compiler/text/lines";
import {
  ALIAS,
  CHECK_OPTIONS,
  type Compiler,
  type CompilerRequest,
  type Declaration,
  type OpenProject,
} from "./compiler";
import {
  withNativeProject,
  type NativeDiagnostic,
  type NativeProgram,
  type NativeProject,
} from "./native-api";
import { findingOf, messageOf, type LinesOf } from "./native-format";
import { insertionOf, optionsOfFlags, type Insertion } from "./native-options";
import { errorSummary, type Finding, type Stage } from "./report";
import { readText } from "../project/encoding";
import type { Sources } from "./sources";

const ERROR_CATEGORY = 1;

/** TypeScript 7, whose compiler is another process that asks us for each file. */
export function nativeCompiler(load: NodeJS.Require, { flags }: CompilerRequest): Compiler {
  return {
    open(configFile, sources, use) {
      const options = { ...optionsOfFlags(load, configFile, flags), ...CHECK_OPTIONS };
      const config = readText(configFile) ?? "";
      const insertion = insertionOf(options, config);
      const isConfig = (fileName = ""): boolean => path.resolve(fileName) === configFile;
      const readFile = (fileName: string): string | undefined =>
        insertion && isConfig(fileName)
          ? config.slice(0, insertion.offset) + insertion.text + config.slice(insertion.offset)
          : sources.substitute(fileName);

      withNativeProject(load, configFile, readFile, (project) => {
        const { rootFiles, program } = project;
        use({
          rootFiles,
          allFiles: () => program.getSourceFileNames(),
          findings(collect) {
            const diagnostics = [
              ...program.getConfigFileParsingDiagnostics(),
              ...collect(rootFiles.length > 0 ? stagesOf(project, sources.projections) : []),
            ].map((d) => (insertion && isConfig(d.fileName) ? without(insertion, d) : d));
            return findingsOf(diagnostics, sources);
          },
          findingsIn(file) {
            const { projections } = sources;
            const diagnostics = [
              ...placed("syntactic", program.getSyntacticDiagnostics(file), projections, [file]),
              ...placed("semantic", program.getSemanticDiagnostics(file), projections, [file]),
            ];
            return findingsOf(diagnostics, sources);
          },
          declarationAt: (file, offset) => declarationAt(project, file, offset),
          emitDeclarations: (file) => emitDeclarations(program, file, sources),
        });
      });
    },
    // Unlike its predecessors, this tsc ends a table of files in a blank line too.
    summary: (findings) => errorSummary(findings).replace(/(?<!\n\r?)\r?\n$/, "$&$&"),
  };
}

function declarationAt(
  { checker }: NativeProject,
  file: string,
  offset: number,
): Declaration | undefined {
  const named = checker.getSymbolAtPosition(file, offset);
  const symbol = named && named.flags & ALIAS ? checker.getAliasedSymbol(named) : named;
  const declaration = symbol?.declarations[0];
  return declaration && { file: declaration.path, name: symbol.name };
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

function without({ offset, text }: Insertion, diagnostic: NativeDiagnostic): NativeDiagnostic {
  const moved = (at: number): number => (at > offset ? Math.max(offset, at - text.length) : at);
  return { ...diagnostic, pos: moved(diagnostic.pos), end: moved(diagnostic.end) };
}

/** In tsc's order, each once. */
function findingsOf(diagnostics: NativeDiagnostic[], sources: Sources): Finding[] {
  const known = new Map<string, Lines>();
  const linesOf: LinesOf = (fileName) => {
    const lines =
      known.get(fileName) ??
      sources.projections.get(fileName)?.sourceLines ??
      new Lines(sources.textOf(fileName) ?? "");
    known.set(fileName, lines);
    return lines;
  };
  const compareText = (a = "", b = ""): number => Number(a > b) - Number(a < b);
  const findings = diagnostics
    .sort(
      (a, b) =>
        compareText(a.fileName, b.fileName) ||
        a.pos - b.pos ||
        a.end - b.end ||
        a.code - b.code ||
        compareText(a.text, b.text),
    )
    .map((diagnostic) => findingOf(diagnostic, linesOf));
  return findings.filter(({ pretty }, index) => pretty !== findings[index - 1]?.pretty);
}

function stagesOf(
  { program, compilerOptions }: NativeProject,
  projections: Map<string, Projection>,
): Stage<NativeDiagnostic>[] {
  const mapped = (kind: Kind, diagnostics: readonly NativeDiagnostic[]): NativeDiagnostic[] =>
    placed(kind, diagnostics, projections, [...projections.keys()]);
  const emitsDeclarations = compilerOptions.declaration || compilerOptions.composite;
  return [
    () => mapped("syntactic", program.getSyntacticDiagnostics()),
    () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
    () => mapped("semantic", program.getSemanticDiagnostics()),
    () => (emitsDeclarations ? mapped("other", program.getDeclarationDiagnostics()) : []),
  ];
}

/** `diagnostics` are all those of one kind, for `fileNames` at least. */
function placed(
  kind: Kind,
  diagnostics: readonly NativeDiagnostic[],
  projections: Map<string, Projection>,
  fileNames: string[],
): NativeDiagnostic[] {
  const piped = fileNames.filter((name) => projections.has(name));
  const byFile = new Map(piped.map((name) => [name, [] as NativeDiagnostic[]]));
  const result: NativeDiagnostic[] = [];
  for (const diagnostic of diagnostics) {
    (byFile.get(diagnostic.fileName ?? "") ?? result).push(withRelated(diagnostic, projections));
  }
  for (const [fileName, found] of byFile) {
    const projection = projections.get(fileName) as Projection;
    for (const problem of placeAll(projection, kind, found, describe)) {
      const own = { fileName, code: problem.code, category: ERROR_CATEGORY, text: problem.message };
      result.push(movedTo(problem.original ?? own, problem, projection));
    }
  }
  return result;
}

function describe(diagnostic: NativeDiagnostic): Problem {
  const { pos, end, code } = diagnostic;
  return { ...range(pos, end), code, message: messageOf(diagnostic) };
}

function withRelated(
  diagnostic: NativeDiagnostic,
  projections: Map<string, Projection>,
): NativeDiagnostic {
  const relatedInformation = diagnostic.relatedInformation?.flatMap((related) => {
    if (isHelpersFile(related.fileName ?? "")) return [];
    const projection = projections.get(related.fileName ?? "");
    if (!projection) return related;
    const place = placeOf(projection, describe(related));
    return place ? movedTo(related, place, projection) : [];
  });
  return { ...diagnostic, relatedInformation };
}

function movedTo(
  diagnostic: Omit<NativeDiagnostic, "pos" | "end">,
  { start, end }: Range,
  projection: Projection,
): NativeDiagnostic {
  return { ...reworded(diagnostic, projection), pos: start, end };
}

function reworded<T extends Pick<NativeDiagnostic, "text" | "messageChain">>(
  diagnostic: T,
  projection: Projection,
): T {
  const messageChain = diagnostic.messageChain?.map((link) => reworded(link, projection));
  return { ...diagnostic, text: projection.inUsersWords(diagnostic.text), messageChain };
}
