// Moves the diagnostics of TypeScript 7 to the original text.
import { placeAll, placeOf, type Kind, type Problem } from "../compiler/targets/check/diagnostics";
import type { Projection } from "../compiler/targets/check/projection";
import { range, type Range } from "../compiler/text/code";
import { Lines } from "../compiler/text/lines";
import { isHelpersFile } from "../project/projections";
import type { NativeDiagnostic, NativeProgram } from "./native-api";
import { findingOf, messageOf, type LinesOf } from "./native-format";
import type { Finding, Stage } from "./report";
import type { Projections, Sources } from "./sources";

export const ERROR_CATEGORY = 1;

type NativeStage = Stage<NativeDiagnostic>;

/** In tsc's order, each once. */
export function findingsOf(diagnostics: NativeDiagnostic[], sources: Sources): Finding[] {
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

export function stagesOf(
  program: NativeProgram,
  projections: Projections,
  withDeclarations: boolean,
): [syntax: NativeStage, options: NativeStage, types: NativeStage, declarations: NativeStage] {
  const mapped = (kind: Kind, diagnostics: readonly NativeDiagnostic[]): NativeDiagnostic[] =>
    placed(kind, diagnostics, projections, [...projections.keys()]);
  return [
    () => mapped("syntactic", program.getSyntacticDiagnostics()),
    () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
    () => mapped("semantic", program.getSemanticDiagnostics()),
    () => (withDeclarations ? mapped("other", program.getDeclarationDiagnostics()) : []),
  ];
}

/** `diagnostics` are all those of one kind, for `fileNames` at least. */
export function placed(
  kind: Kind,
  diagnostics: readonly NativeDiagnostic[],
  projections: Projections,
  fileNames: string[],
): NativeDiagnostic[] {
  const piped = fileNames.filter((name) => projections.has(name));
  const byFile = new Map(piped.map((name) => [name, [] as NativeDiagnostic[]]));
  const result: NativeDiagnostic[] = [];
  for (const diagnostic of diagnostics) {
    (byFile.get(diagnostic.fileName ?? "") ?? result).push(withRelated(diagnostic, projections));
  }
  for (const [fileName, found] of byFile) {
    if (found.length === 0 && !projections.hasFaults(fileName)) continue;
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

function withRelated(diagnostic: NativeDiagnostic, projections: Projections): NativeDiagnostic {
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
