import type ts from "typescript";
import { placeOf } from "../../compiler/targets/check/diagnostics";
import { range, type Range } from "../../compiler/text/code";
import { changesInSource, withSmallEdits } from "./changes";
import type { Documents } from "./documents";

/** Left out of TypeScript's declarations. It merges suggested code into a file. */
interface CodeMapping {
  mapCode(fileName: string, ...rest: unknown[]): readonly ts.FileTextChanges[];
}

/** TypeScript's fixes and other edits. Each is made whole in the source, or not offered. */
export function editingFeatures(
  service: ts.LanguageService,
  documents: Documents,
): Partial<ts.LanguageService> & CodeMapping {
  /** The server finds a fix by the place of its own diagnostic, which may be far from the one shown. */
  function spansInText(fileName: string, shown: Range, codes: readonly number[]): Range[] {
    const file = documents.piped(fileName);
    if (!file) return [shown];
    if (!file.isWhole) return [];
    const problems = [
      ...service.getSyntacticDiagnostics(fileName),
      ...service.getSemanticDiagnostics(fileName),
      ...service.getSuggestionDiagnostics(fileName),
    ].flatMap(({ code, start = 0, length = 0 }) => {
      const problem = { ...range(start, start + length), code, message: "" };
      const place = codes.includes(code) && placeOf(file.projection, problem);
      return place && place.start === shown.start && place.end === shown.end ? problem : [];
    });
    return problems.length > 0 ? problems : [file.checked.rangeToText(shown)];
  }

  return {
    getCodeFixesAtPosition(fileName, start, end, codes, ...rest) {
      const fixes = spansInText(fileName, range(start, end), codes)
        .flatMap((span) =>
          service.getCodeFixesAtPosition(fileName, span.start, span.end, codes, ...rest),
        )
        .flatMap((fix) => {
          const changes = changesInSource(fix.changes, documents).edits;
          const description = documents.checked(fileName)?.inUsersWords(fix.description);
          return changes ? { ...fix, description: description ?? fix.description, changes } : [];
        });
      // A head that the text repeats brings its fixes along.
      return [...new Map(fixes.map((fix) => [JSON.stringify(fix), fix])).values()];
    },
    getCombinedCodeFix(...args) {
      const fix = service.getCombinedCodeFix(...args);
      const changes = changesInSource(fix.changes, documents).edits;
      return changes ? { ...fix, changes } : { changes: [] };
    },
    organizeImports(scope, ...rest) {
      const changes = service.organizeImports(scope, ...rest);
      const file = documents.piped(scope.fileName);
      if (!file) return changes;
      return (file.isWhole && withSmallEdits(documents).moved(changes, scope.fileName)) || [];
    },
    // Each path is right by itself, whatever else a file holds.
    getEditsForFileRename: (...args) =>
      withSmallEdits(documents).moved(service.getEditsForFileRename(...args), "") ?? [],

    // Without these edits the editor pastes the text as it is.
    preparePasteEditsForFile: (fileName, ranges) =>
      !documents.piped(fileName) && service.preparePasteEditsForFile(fileName, ranges),
    getPasteEdits: (request, format) =>
      documents.piped(request.targetFile) ||
      documents.piped(request.copiedFrom?.file ?? "") ||
      request.pastedText.some((text) => text.includes("|>"))
        ? { edits: [] }
        : service.getPasteEdits(request, format),
    mapCode: (fileName, ...rest) =>
      documents.piped(fileName)
        ? []
        : (service as unknown as CodeMapping).mapCode(fileName, ...rest),

    // "Compile on save" must never write the checked text.
    getEmitOutput: (fileName, ...rest) =>
      documents.piped(fileName)
        ? { emitSkipped: true, outputFiles: [], diagnostics: [] }
        : service.getEmitOutput(fileName, ...rest),
  };
}
