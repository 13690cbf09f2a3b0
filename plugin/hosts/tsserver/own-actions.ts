import type ts from "typescript";
import { conversionsAt, type Conversion } from "../../editing/conversions";
import { PIPE_ERROR } from "../../compiler/targets/check/diagnostics";
import type { Edit } from "../../compiler/text/changes";
import { SKIPPED_FALLBACK } from "../../editing/fallbacks";
import { PipewrightError } from "../../compiler/errors";
import { settingsFor } from "../../project/settings";
import type { TypeScript } from "../../typescript/diagnostics";
import { changeOf, rangeOf } from "./answers";
import type { Documents } from "./documents";

const OURS = "pipewright";

/** Left out of TypeScript's declarations. */
interface FixRegistry {
  codefix?: { registerCodeFix?(fix: { errorCodes: number[]; getCodeActions(): undefined }): void };
}

/** Adds Pipewright's own fixes and refactorings to those of a service that answers in the source. */
export function withOwnActions(
  typescript: TypeScript,
  service: ts.LanguageService,
  documents: Documents,
): ts.LanguageService {
  // An editor asks for the fixes of known codes only, and tsserver lists those without its plugins.
  for (const code of [SKIPPED_FALLBACK, PIPE_ERROR]) {
    if (typescript.getSupportedCodeFixes().includes(String(code))) continue;
    const fix = { errorCodes: [code], getCodeActions: () => undefined };
    (typescript as FixRegistry).codefix?.registerCodeFix?.(fix);
  }

  const changes = (fileName: string, edits: Edit[]): ts.FileTextChanges[] => [
    { fileName, textChanges: edits.map(changeOf) },
  ];

  function conversions(fileName: string, place: number | ts.TextRange): Conversion[] {
    try {
      const options = documents.optionsFor(fileName);
      if (!options) return [];
      const offset = typeof place === "number" ? place : place.pos;
      const settings = settingsFor(fileName, options);
      return conversionsAt(documents.sourceOf(fileName), fileName, settings, offset);
    } catch (error) {
      // Wrong options are reported in the files that have pipes.
      if (error instanceof PipewrightError) return [];
      throw error;
    }
  }

  return {
    ...service,
    getApplicableRefactors(fileName, place, preferences, reason, wanted, ...rest) {
      const actions = conversions(fileName, place)
        .filter(({ kind }) => kind.startsWith(wanted ?? ""))
        .map(({ name, title, kind }) => ({ name, description: title, kind }));
      return [
        ...(actions.length > 0 ? [{ name: OURS, description: "Pipewright", actions }] : []),
        ...service.getApplicableRefactors(fileName, place, preferences, reason, wanted, ...rest),
      ];
    },
    getEditsForRefactor(fileName, format, place, refactor, action, ...rest) {
      if (refactor !== OURS) {
        return service.getEditsForRefactor(fileName, format, place, refactor, action, ...rest);
      }
      const chosen = conversions(fileName, place).find(({ name }) => name === action);
      return chosen && { edits: changes(fileName, chosen.edits) };
    },
    getCodeFixesAtPosition(fileName, start, end, codes, ...rest) {
      const file = documents.piped(fileName);
      const shown = file
        ? [
            ...service.getSyntacticDiagnostics(fileName),
            ...service.getSemanticDiagnostics(fileName),
          ]
        : [];
      const own = shown
        .map(({ code, start = 0, length = 0, messageText }) => ({
          ...rangeOf({ start, length }),
          code,
          message: typescript.flattenDiagnosticMessageText(messageText, "\n"),
        }))
        .filter((it) => codes.includes(it.code) && it.start <= end && start <= it.end)
        .flatMap((problem) => file?.fixesFor(problem) ?? [])
        .map(({ title, edits }) => ({
          fixName: OURS,
          description: title,
          changes: changes(fileName, edits),
        }));
      return [...own, ...service.getCodeFixesAtPosition(fileName, start, end, codes, ...rest)];
    },
  };
}
