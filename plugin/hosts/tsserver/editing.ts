import type ts from "typescript";
import { Answers } from "./answers";
import type { Documents } from "./documents";

const REFUSAL = "This change would reach across the steps of a pipeline.";

/** Fixes and refactorings. Each is made whole in the source, or not offered. */
export function editingFeatures(
  service: ts.LanguageService,
  documents: Documents,
): Partial<ts.LanguageService> {
  const answers = new Answers(documents.checked);

  function inText(fileName: string, place: number | ts.TextRange): number | ts.TextRange {
    const projection = documents.checked(fileName);
    if (!projection) return place;
    if (typeof place === "number") return projection.toText(place);
    const pos = projection.toText(place.pos);
    return { pos, end: pos + place.end - place.pos };
  }

  /** Whether the selection stands in the projection just as it is. */
  function isIntact(fileName: string, place: number | ts.TextRange): boolean {
    const moved = inText(fileName, place);
    const projection = documents.checked(fileName);
    return (
      !projection ||
      typeof moved === "number" ||
      projection.exactSource({ start: moved.pos, end: moved.end }) !== null
    );
  }

  return {
    getCodeFixesAtPosition(fileName, start, end, ...rest) {
      const text = inText(fileName, { pos: start, end }) as ts.TextRange;
      if (!isIntact(fileName, { pos: start, end })) return [];
      const fixes = service.getCodeFixesAtPosition(fileName, text.pos, text.end, ...rest);
      return fixes.flatMap((fix) => answers.moved(fix, fileName) ?? []);
    },
    getCombinedCodeFix: (scope, ...rest) =>
      answers.moved(service.getCombinedCodeFix(scope, ...rest), scope.fileName) ?? { changes: [] },
    organizeImports: (scope, ...rest) =>
      answers.moved(service.organizeImports(scope, ...rest), scope.fileName) ?? [],
    getEditsForFileRename: (...args) =>
      answers.moved(service.getEditsForFileRename(...args), "") ?? [],

    getApplicableRefactors: (fileName, place, ...rest) =>
      isIntact(fileName, place)
        ? service.getApplicableRefactors(fileName, inText(fileName, place), ...rest)
        : [],
    getMoveToRefactoringFileSuggestions: (fileName, place, ...rest) =>
      service.getMoveToRefactoringFileSuggestions(fileName, inText(fileName, place), ...rest),
    getEditsForRefactor(fileName, format, place, ...rest) {
      const refactor = service.getEditsForRefactor(
        fileName,
        format,
        inText(fileName, place),
        ...rest,
      );
      if (!refactor) return undefined;
      const moved = isIntact(fileName, place) ? answers.moved(refactor, fileName) : undefined;
      if (!moved) return { edits: [], notApplicableReason: REFUSAL };
      // The place to rename at is an offset in the edited projection, which has no way back.
      const isRenameLost = documents.checked(moved.renameFilename ?? "") !== null;
      return isRenameLost
        ? { ...moved, renameFilename: undefined, renameLocation: undefined }
        : moved;
    },

    // Without these edits the editor pastes the text as it is.
    preparePasteEditsForFile: (fileName, ranges) =>
      !documents.checked(fileName) && service.preparePasteEditsForFile(fileName, ranges),
    getPasteEdits: (request, format) =>
      documents.checked(request.targetFile) ||
      request.pastedText.some((text) => text.includes("|>"))
        ? { edits: [] }
        : service.getPasteEdits(request, format),

    // "Compile on save" must never write the projection.
    getEmitOutput: (fileName, ...rest) =>
      documents.checked(fileName)
        ? { emitSkipped: true, outputFiles: [], diagnostics: [] }
        : service.getEmitOutput(fileName, ...rest),
  };
}
