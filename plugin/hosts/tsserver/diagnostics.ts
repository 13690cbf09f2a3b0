import type ts from "typescript";
import { DiagnosticMapper, textOnlyFile, type TypeScript } from "../../typescript/diagnostics";
import { spanOf } from "./answers";
import type { Documents } from "./documents";

/** Left out of TypeScript's declarations. It checks the visible part of a long file first. */
interface RegionChecks {
  getRegionSemanticDiagnostics(
    fileName: string,
    ranges: ts.TextRange[],
  ): { diagnostics: ts.Diagnostic[] } | undefined;
}

export function diagnosticFeatures(
  typescript: TypeScript,
  service: ts.LanguageService,
  documents: Documents,
): Partial<ts.LanguageService> & RegionChecks {
  const mapper = new DiagnosticMapper(typescript, (fileName) => {
    const projection = documents.piped(fileName)?.projection;
    return projection
      ? { projection, original: textOnlyFile(typescript, fileName, projection.source) }
      : undefined;
  });

  function believable<T extends ts.Diagnostic>(fileName: string, found: T[]): T[] {
    const file = documents.piped(fileName);
    return file ? found.filter(({ code }) => !file.doubts(code)) : found;
  }

  function warnings(fileName: string): ts.Diagnostic[] {
    const piped = documents.piped(fileName);
    if (!piped) return [];
    return piped.warnings().map((warning) => ({
      ...spanOf(warning),
      file: textOnlyFile(typescript, fileName, piped.source),
      category: typescript.DiagnosticCategory.Warning,
      code: warning.code,
      messageText: warning.message,
    }));
  }

  return {
    getSyntacticDiagnostics: (fileName) =>
      mapper.map(fileName, "syntactic", service.getSyntacticDiagnostics(fileName)),
    getSemanticDiagnostics: (fileName) => [
      ...believable(
        fileName,
        mapper.map(fileName, "semantic", service.getSemanticDiagnostics(fileName)),
      ),
      ...warnings(fileName),
    ],
    getSuggestionDiagnostics(fileName) {
      const projection = documents.piped(fileName)?.projection;
      const found = believable(fileName, service.getSuggestionDiagnostics(fileName));
      return mapper.map(
        fileName,
        "other",
        found.filter(({ start }) => projection?.isCopied(start) ?? true),
      );
    },
    getRegionSemanticDiagnostics(fileName, ranges) {
      if (documents.piped(fileName)) return undefined;
      const found = (service as unknown as RegionChecks).getRegionSemanticDiagnostics(
        fileName,
        ranges,
      );
      return (
        found && { ...found, diagnostics: mapper.map(fileName, "semantic", found.diagnostics) }
      );
    },
  };
}
