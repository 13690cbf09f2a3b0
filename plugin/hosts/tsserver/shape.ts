import type ts from "typescript";
import type { TypeScript } from "../../typescript/diagnostics";
import { Answers, changeOf, editOf } from "./answers";
import type { Documents } from "./documents";
import { atPositions } from "./positions";

const AT_A_POSITION = [
  "getNameOrDottedNameSpan",
  "getBreakpointStatementAtPosition",
  "getSmartSelectionRange",
  "getBraceMatchingAtPosition",
  "getIndentationAtPosition",
  "isValidBraceCompletionAtPosition",
  "getLinkedEditingRangeAtPosition",
  "getSpanOfEnclosingComment",
] as const;

/** Outline, folding and formatting. They need no types, and read text in which nothing has moved. */
export function shapeFeatures(
  typescript: TypeScript,
  service: ts.LanguageService,
  documents: Documents,
): Partial<ts.LanguageService> {
  const textOf = (fileName: string): string => documents.shape(fileName)?.text ?? "";
  const masked = typescript.createLanguageService(
    {
      getCompilationSettings: () => ({}),
      getScriptFileNames: () => [],
      getScriptVersion: textOf,
      getScriptSnapshot: (fileName) => typescript.ScriptSnapshot.fromString(textOf(fileName)),
      getCurrentDirectory: () => "",
      getDefaultLibFileName: () => "",
      readFile: () => undefined,
      fileExists: () => false,
    },
    undefined,
    typescript.LanguageServiceMode.Syntactic,
  );
  const serviceFor = (fileName: string): ts.LanguageService =>
    documents.piped(fileName) ? masked : service;
  const answers = new Answers(documents.shape);
  const inText = (fileName: string, position: number): number =>
    documents.shape(fileName)?.toText(position) ?? position;

  function formatted(fileName: string, edits: ts.TextChange[]): ts.TextChange[] {
    return documents.piped(fileName)?.layoutEdits(edits.map(editOf)).map(changeOf) ?? edits;
  }

  const commenting =
    (
      name:
        "toggleLineComment" | "toggleMultilineComment" | "commentSelection" | "uncommentSelection",
    ) =>
    (fileName: string, { pos, end }: ts.TextRange): ts.TextChange[] => {
      const selection = { pos: inText(fileName, pos), end: inText(fileName, end) };
      const textChanges = serviceFor(fileName)[name](fileName, selection);
      return answers.moved({ textChanges }, fileName)?.textChanges ?? [];
    };

  return {
    ...atPositions(AT_A_POSITION, serviceFor, documents.shape),
    getNavigationTree: (fileName) =>
      answers.moved(
        serviceFor(fileName).getNavigationTree(fileName),
        fileName,
      ) as ts.NavigationTree,
    getNavigationBarItems: (fileName) =>
      answers.moved(serviceFor(fileName).getNavigationBarItems(fileName), fileName) ?? [],
    getOutliningSpans: (fileName) =>
      answers.moved(serviceFor(fileName).getOutliningSpans(fileName), fileName) ?? [],
    getDocCommentTemplateAtPosition: (fileName, position, ...rest) =>
      serviceFor(fileName).getDocCommentTemplateAtPosition(
        fileName,
        inText(fileName, position),
        ...rest,
      ),
    getJsxClosingTagAtPosition: (fileName, position) =>
      serviceFor(fileName).getJsxClosingTagAtPosition(fileName, inText(fileName, position)),

    getFormattingEditsForDocument: (fileName, options) =>
      formatted(fileName, serviceFor(fileName).getFormattingEditsForDocument(fileName, options)),
    getFormattingEditsForRange: (fileName, start, end, options) =>
      formatted(
        fileName,
        serviceFor(fileName).getFormattingEditsForRange(
          fileName,
          inText(fileName, start),
          inText(fileName, end),
          options,
        ),
      ),
    getFormattingEditsAfterKeystroke: (fileName, position, ...rest) =>
      formatted(
        fileName,
        serviceFor(fileName).getFormattingEditsAfterKeystroke(
          fileName,
          inText(fileName, position),
          ...rest,
        ),
      ),

    toggleLineComment: commenting("toggleLineComment"),
    toggleMultilineComment: commenting("toggleMultilineComment"),
    commentSelection: commenting("commentSelection"),
    uncommentSelection: commenting("uncommentSelection"),
  };
}
