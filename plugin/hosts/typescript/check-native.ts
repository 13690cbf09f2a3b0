import { readFileSync } from "node:fs";
import { placeAll, placeOf, type Kind, type Problem } from "../../targets/check/diagnostics";
import type { Projection } from "../../targets/check/projection";
import { range, type Range } from "../../text/code";
import { decode } from "../../io/encoding";
import type { NativeDiagnostic, NativeFileSystem, NativeModule, NativeProgram } from "./native-api";
import { isHelpersFile, mayBePiped, optionsIn, projectFile } from "../../io/projections";
import { errorSummary, firstFindings, type CheckRequest, type CheckResult } from "./report";

const ERROR_CATEGORY = 1;

/** `tsc --noEmit` on TypeScript 7, whose compiler is another process that asks us for each file. */
export function checkWithNative(
  native: NativeModule,
  { serverFS: { useOS } }: NativeFileSystem,
  { configFile, pretty }: CheckRequest,
): CheckResult {
  const projections = new Map<string, Projection>();
  let options = {};
  const readFile = (fileName: string): string | symbol => {
    const source = mayBePiped(fileName) ? readText(fileName) : undefined;
    const projection = source === undefined ? null : projectFile(fileName, source, options);
    if (projection) projections.set(fileName, projection);
    return projection?.text ?? useOS;
  };
  const others = [
    "fileExists",
    "directoryExists",
    "getAccessibleEntries",
    "realpath",
    "stat",
    "writeFile",
    "removeFile",
  ];
  const fs = { ...Object.fromEntries(others.map((name) => [name, useOS])), readFile };

  const api = new native.API({ cwd: process.cwd(), fs });
  try {
    const config = api.parseConfigFile(configFile);
    options = optionsIn(config.options.plugins);
    const program = api.createProgram(
      config.fileNames,
      { ...config.options, noEmit: true },
      { projectReferences: config.projectReferences, configFileParsingDiagnostics: config.errors },
    );
    const found = diagnose(
      program,
      Boolean(config.options.declaration ?? config.options.composite),
      projections,
    );
    const diagnostics = native.sortAndDeduplicateDiagnostics(found);
    const exitCode = diagnostics.length === 0 ? 0 : 2;
    if (!pretty(config.options.pretty))
      return { output: native.formatDiagnostics(diagnostics, api), exitCode };

    const places = diagnostics.map(({ fileName, startPosition }) =>
      fileName && startPosition ? { filename: fileName, line: startPosition.line + 1 } : null,
    );
    const texts = diagnostics.map(
      (d) => native.formatDiagnosticsWithColorAndContext([d], api) + api.getNewLine(),
    );
    // Unlike its predecessors, this tsc ends a table of files in a blank line too.
    const summary = errorSummary(places).replace(/(?<!\n\r?)\r?\n$/, "$&$&");
    return { output: texts.join("") + summary, exitCode };
  } finally {
    api.close();
  }
}

function readText(fileName: string): string | undefined {
  try {
    const bytes = readFileSync(fileName);
    // Like the compiler, read on past bytes that are not UTF-8: a check writes nothing.
    return bytes[0] === 0xff || bytes[0] === 0xfe
      ? decode(bytes, fileName).text
      : new TextDecoder().decode(bytes);
  } catch {
    // The compiler reports a file that it cannot read.
    return undefined;
  }
}

function diagnose(
  program: NativeProgram,
  emitsDeclarations: boolean,
  projections: Map<string, Projection>,
): NativeDiagnostic[] {
  const mapped = (kind: Kind, diagnostics: readonly NativeDiagnostic[]): NativeDiagnostic[] => {
    const byFile = new Map([...projections.keys()].map((name) => [name, [] as NativeDiagnostic[]]));
    const result: NativeDiagnostic[] = [];
    for (const diagnostic of diagnostics) {
      (byFile.get(diagnostic.fileName ?? "") ?? result).push(withRelated(diagnostic, projections));
    }
    for (const [fileName, projection] of projections) {
      for (const placed of placeAll(projection, kind, byFile.get(fileName) ?? [], describe)) {
        const own = { fileName, code: placed.code, category: ERROR_CATEGORY, text: placed.message };
        result.push(movedTo(placed.original ?? own, placed, projection));
      }
    }
    return result;
  };

  const found = firstFindings<NativeDiagnostic>([
    () => mapped("syntactic", program.getSyntacticDiagnostics()),
    () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
    () => mapped("semantic", program.getSemanticDiagnostics()),
    () => (emitsDeclarations ? mapped("other", program.getDeclarationDiagnostics()) : []),
  ]);
  return [...program.getConfigFileParsingDiagnostics(), ...found];
}

function describe({ pos, end, code, text }: NativeDiagnostic): Problem {
  return { ...range(pos, end), code, message: text };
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
  const lines = projection.sourceLines;
  const [first, last] = [lines.positionAt(start), lines.positionAt(end)];
  // The formatter shows at most the first two and the last two lines.
  const shown = new Set([first.line, first.line + 1, last.line - 1, last.line]);
  return {
    ...reworded(diagnostic, projection),
    pos: start,
    end,
    startPosition: { line: first.line, character: first.column },
    endPosition: { line: last.line, character: last.column },
    sourceLines: [...shown]
      .filter((line) => first.line <= line && line <= last.line)
      .map((line) => ({ line, text: lines.textOf(line) })),
  };
}

function reworded<T extends Pick<NativeDiagnostic, "text" | "messageChain">>(
  diagnostic: T,
  projection: Projection,
): T {
  const messageChain = diagnostic.messageChain?.map((link) => reworded(link, projection));
  return { ...diagnostic, text: projection.inUsersWords(diagnostic.text), messageChain };
}
