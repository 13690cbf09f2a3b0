import type ts from "typescript";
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
] as const;

const CALL_LISTS = [
  "provideCallHierarchyIncomingCalls",
  "provideCallHierarchyOutgoingCalls",
] as const;

/** Definitions, references and renames. Any file's answer may lead into a piped file. */
export function navigationFeatures(
  service: ts.LanguageService,
  documents: Documents,
): Partial<ts.LanguageService> {
  const answers = new Answers(documents.checked);
  const moving = atPositions(
    [...ABOUT_A_NAME, ...CALL_LISTS, "getRenameInfo"],
    () => service,
    documents.checked,
  );

  // In the projection another expression stands where the topic is, and that is not what was asked about.
  const isTopic = (fileName: string, position: number): boolean => {
    const projection = documents.checked(fileName);
    if (!projection || /[\w$]/.test(projection.source.charAt(position))) return false;
    return Boolean(projection.topicAt(position) ?? projection.topicAt(position - 1));
  };
  const unlessTopic = ABOUT_A_NAME.map((name) => {
    const method = moving[name] as (...args: unknown[]) => unknown;
    const guarded = (fileName: string, position: number, ...rest: unknown[]): unknown =>
      isTopic(fileName, position) ? undefined : method(fileName, position, ...rest);
    return [name, guarded];
  });

  return {
    ...moving,
    ...(Object.fromEntries(unlessTopic) as Partial<ts.LanguageService>),
    getRenameInfo: (fileName, position, preferences = {}) =>
      isTopic(fileName, position)
        ? { canRename: false, localizedErrorMessage: "The topic has no name to change." }
        : moving.getRenameInfo(fileName, position, preferences),
    getFileReferences: (fileName) =>
      answers.moved(service.getFileReferences(fileName), fileName) ?? [],
    getNavigateToItems: (...args) => answers.moved(service.getNavigateToItems(...args), "") ?? [],
    toLineColumnOffset(fileName, position) {
      const projection = documents.checked(fileName);
      if (!projection)
        return service.toLineColumnOffset?.(fileName, position) as ts.LineAndCharacter;
      const { line, column } = projection.sourceLines.positionAt(position);
      return { line, character: column };
    },
  };
}
