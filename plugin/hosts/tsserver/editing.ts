import type ts from "typescript";
import { mayMissUses } from "../../editing/piped-file";
import { namesScaffolding } from "../../compiler/targets/check/projection";
import { range } from "../../compiler/text/code";
import { Answers, editOf } from "./answers";
import type { Documents } from "./documents";

const REFUSAL =
  "This change would reach across the steps of a pipeline, or into code with a syntax error.";

/** Left out of TypeScript's declarations. It merges suggested code into a file. */
interface CodeMapping {
  mapCode(fileName: string, ...rest: unknown[]): readonly ts.FileTextChanges[];
}

/** TypeScript's fixes and refactorings. Each is made whole in the source, or not offered. */
export function editingFeatures(
  service: ts.LanguageService,
  documents: Documents,
): Partial<ts.LanguageService> & CodeMapping {
  const inOneFile = new Answers(documents.checked, (fileName, edits) => {
    const file = documents.piped(fileName);
    if (file) return file.safeEdits(edits);
    return edits.some(({ text }) => namesScaffolding(text, null)) ? null : edits;
  });

  /** For a change that follows a name into other files. */
  function everywhere<T>(
    answer: T,
    fileName: string,
    changesIn: (answer: T) => readonly ts.FileTextChanges[],
  ): T | undefined {
    const moved = inOneFile.moved(answer, fileName);
    const incomplete = documents.incomplete();
    const missesUses = ({ fileName: edited, textChanges }: ts.FileTextChanges): boolean =>
      mayMissUses(documents.sourceOf(edited), textChanges.map(editOf), incomplete);
    return moved && incomplete.length > 0 && changesIn(moved).some(missesUses) ? undefined : moved;
  }

  /** Null unless the server sees all of the file, and the selection just as it is. */
  function inText<T extends number | ts.TextRange>(fileName: string, place: T): T | null {
    const file = documents.piped(fileName);
    if (!file) return place;
    if (!file.isWhole) return null;
    if (typeof place === "number") return file.checked.toText(place) as T;
    const moved = file.checked.rangeToText(range(place.pos, place.end));
    return moved && ({ pos: moved.start, end: moved.end } as T);
  }

  return {
    getCodeFixesAtPosition(fileName, start, end, ...rest) {
      const place = inText(fileName, { pos: start, end });
      if (!place) return [];
      const fixes = service.getCodeFixesAtPosition(fileName, place.pos, place.end, ...rest);
      return fixes.flatMap((fix) => everywhere(fix, fileName, ({ changes }) => changes) ?? []);
    },
    getCombinedCodeFix(scope, ...rest) {
      const fix = service.getCombinedCodeFix(scope, ...rest);
      return everywhere(fix, scope.fileName, ({ changes }) => changes) ?? { changes: [] };
    },
    organizeImports: (scope, ...rest) =>
      inOneFile.moved(service.organizeImports(scope, ...rest), scope.fileName) ?? [],
    // Each path is right by itself, whatever else a file holds.
    getEditsForFileRename: (...args) =>
      new Answers(documents.checked).moved(service.getEditsForFileRename(...args), "") ?? [],

    getApplicableRefactors(fileName, selection, ...rest) {
      const place = inText(fileName, selection);
      return place === null ? [] : service.getApplicableRefactors(fileName, place, ...rest);
    },
    getMoveToRefactoringFileSuggestions: (fileName, selection, ...rest) =>
      service.getMoveToRefactoringFileSuggestions(
        fileName,
        inText(fileName, selection) ?? 0,
        ...rest,
      ),
    getEditsForRefactor(fileName, format, selection, ...rest) {
      const refused = { edits: [], notApplicableReason: REFUSAL };
      const place = inText(fileName, selection);
      if (place === null) return refused;
      const refactor = service.getEditsForRefactor(fileName, format, place, ...rest);
      if (!refactor) return undefined;
      const moved = everywhere(refactor, fileName, ({ edits }) => edits);
      if (!moved) return refused;
      // The place to rename at is an offset in the edited text, which has no way back.
      return documents.piped(moved.renameFilename ?? "")
        ? { ...moved, renameFilename: undefined, renameLocation: undefined }
        : moved;
    },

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
