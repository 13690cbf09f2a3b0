import type ts from "typescript";
import { isHelpersFile } from "../../project/projections";
import { Answers } from "./answers";
import type { Documents } from "./documents";
import { atPositions } from "./positions";

const ABOUT_A_NAME = [
  "getDefinitionAtPosition",
  "getDefinitionAndBoundSpan",
  "getTypeDefinitionAtPosition",
  "getImplementationAtPosition",
  "getReferencesAtPosition",
  "findReferences",
  "getDocumentHighlights",
  "findRenameLocations",
  "prepareCallHierarchy",
  "getRenameInfo",
] as const;

/** Definitions, references and renames. Any file's answer may lead into a piped file. */
export function navigationFeatures(
  service: ts.LanguageService,
  documents: Documents,
): Partial<ts.LanguageService> {
  const answers = new Answers(documents.checked);
  const atNames = atPositions(ABOUT_A_NAME, () => service, documents.checked, "nameToText");

  function isHelper(fileName: string, position: number): boolean {
    const inText = documents.checked(fileName)?.toText(position);
    if (inText === undefined) return false;
    const definitions = service.getDefinitionAtPosition(fileName, inText) ?? [];
    return definitions.some((definition) => isHelpersFile(definition.fileName));
  }

  const calls =
    <T>(list: (fileName: string, position: number) => T[]) =>
    (fileName: string, position: number): T[] => {
      // Position 0 stands for the module itself.
      const inText = position && (documents.checked(fileName)?.toText(position) ?? position);
      return answers.moved(list(fileName, inText), fileName) ?? [];
    };

  return {
    ...atNames,
    getRenameInfo(fileName, position, preferences = {}) {
      const refuse = (localizedErrorMessage: string): ts.RenameInfo => ({
        canRename: false,
        localizedErrorMessage,
      });
      const info = atNames.getRenameInfo(fileName, position, preferences);
      if (!info || isHelper(fileName, position)) return refuse("There is no name to change here.");
      if (!info.canRename) return info;
      const { start, length } = info.triggerSpan;
      const name = documents.sourceOf(fileName).slice(start, start + length);
      const blind = documents.incomplete().find((file) => file.leavesOut(name));
      return blind
        ? refuse(`${name} stands in code that cannot be read. Fix ${blind.filename} first.`)
        : info;
    },
    provideCallHierarchyIncomingCalls: calls((...args) =>
      service.provideCallHierarchyIncomingCalls(...args),
    ),
    provideCallHierarchyOutgoingCalls: calls((...args) =>
      service.provideCallHierarchyOutgoingCalls(...args),
    ),
    getFileReferences: (fileName) =>
      answers.moved(service.getFileReferences(fileName), fileName) ?? [],
    getNavigateToItems: (...args) => answers.moved(service.getNavigateToItems(...args), "") ?? [],
    toLineColumnOffset(fileName, position) {
      const file = documents.piped(fileName);
      if (!file) return service.toLineColumnOffset?.(fileName, position) as ts.LineAndCharacter;
      const { line, column } = file.projection.sourceLines.positionAt(position);
      return { line, character: column };
    },
  };
}
