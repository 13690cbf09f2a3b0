import type ts from "typescript";
import { DiagnosticMapper, textOnlyFile, type TypeScript } from "../typescript/diagnostics";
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
    const projection = documents.checked(fileName);
    return projection
      ? { projection, original: textOnlyFile(typescript, fileName, projection.source) }
      : undefined;
  });
  return {
    getSyntacticDiagnostics: (fileName) =>
      mapper.map(fileName, "syntactic", service.getSyntacticDiagnostics(fileName)),
    getSemanticDiagnostics: (fileName) =>
      mapper.map(fileName, "semantic", service.getSemanticDiagnostics(fileName)),
    getSuggestionDiagnostics(fileName) {
      const projection = documents.checked(fileName);
      const found = service.getSuggestionDiagnostics(fileName);
      return mapper.map(
        fileName,
        "other",
        found.filter(({ start }) => projection?.isCopied(start) ?? true),
      );
    },
    getRegionSemanticDiagnostics(fileName, ranges) {
      if (documents.checked(fileName)) return undefined;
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
