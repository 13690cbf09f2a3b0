import type ts from "typescript";
import type { Projection } from "../../compiler/targets/check/projection";
import { applyEdits } from "../../compiler/text/changes";
import { range } from "../../compiler/text/code";
import { Lines } from "../../compiler/text/lines";
import { skipTrivia } from "../../compiler/text/trivia";
import type { PipedFile } from "../../editing/piped-file";
import type { TypeScript } from "../../typescript/diagnostics";
import { editOf } from "./answers";
import { changesInSource } from "./changes";
import type { Documents } from "./documents";
import { apartFromHeader, outOfGeneratedScope } from "./scaffolding";

type Selection = number | ts.TextRange;

/** A piped file as TypeScript has it. */
interface Checked {
  tree: ts.SourceFile;
  projection: Projection;
}

/** Asked for in a file without pipes, these may still edit one that has some. */
const REACH_OTHER_FILES = /^Convert (?:export|parameters)|^Move/;
const EXTRACT = "Extract Symbol";
const MOVE = "Move to a new file";
const NO_SCOPE = "There is no place for a declaration here. Give the function a body in braces.";
const NO_EDITS = "TypeScript cannot make this change in a pipeline.";
const NAME = /^[\p{ID_Continue}$#]+/u;

/** TypeScript's refactorings. Each is tried before it is offered, and greyed out if it cannot work. */
export function refactoringFeatures(
  typescript: TypeScript,
  service: ts.LanguageService,
  documents: Documents,
): Partial<ts.LanguageService> {
  function inText<T extends Selection>(fileName: string, place: T): T {
    const view = documents.checked(fileName);
    if (!view) return place;
    if (typeof place === "number") return view.toText(place) as T;
    const { start, end } = view.rangeToText(range(place.pos, place.end));
    return { pos: start, end } as T;
  }

  function withUsersScopes(
    { tree, projection }: Checked,
    action: string,
    [own, ...others]: ts.FileTextChanges[],
  ): ts.FileTextChanges[] | null {
    if (!own) return [];
    const textChanges = own.textChanges.map((change) =>
      outOfGeneratedScope(typescript, tree, projection, action, change),
    );
    return textChanges.every((it) => it !== null) ? [{ ...own, textChanges }, ...others] : null;
  }

  function checkedAt(fileName: string): Checked | undefined {
    const projection = documents.piped(fileName)?.projection;
    const tree = projection && service.getProgram()?.getSourceFile(fileName);
    // For a Vue file, the program holds the text that Vue makes of ours.
    return tree && tree.text === projection.text ? { tree, projection } : undefined;
  }

  /** TypeScript gives an offset in the edited text. The name there is new, so any use of it will do. */
  function renameLocation(
    { renameFilename = "", renameLocation, edits }: ts.RefactorEditInfo,
    moved: ts.FileTextChanges[],
  ): number | undefined {
    const file = documents.piped(renameFilename);
    if (!file || renameLocation === undefined) return renameLocation;
    const edited = (text: string, changes: ts.FileTextChanges[]): string =>
      applyEdits(
        text,
        changes.flatMap((it) => (it.fileName === renameFilename ? it.textChanges.map(editOf) : [])),
      );
    const [name] = NAME.exec(edited(file.checked.text, edits).slice(renameLocation)) ?? [];
    const words = edited(file.source, moved).matchAll(new RegExp(NAME.source.slice(1), "gu"));
    return [...words].find(([word]) => word === name)?.index;
  }

  const getEditsForRefactor: ts.LanguageService["getEditsForRefactor"] = (
    fileName,
    format,
    selection,
    name,
    action,
    ...rest
  ) => {
    const place = inText(fileName, selection);
    const checked = checkedAt(fileName);
    const ask = (): ts.RefactorEditInfo | undefined =>
      service.getEditsForRefactor(fileName, format, place, name, action, ...rest);
    const refactor =
      checked && name.startsWith("Move")
        ? apartFromHeader(checked.tree, checked.projection, ask)
        : ask();
    if (!refactor) return undefined;
    const changes =
      checked && name === EXTRACT
        ? withUsersScopes(checked, action, refactor.edits)
        : refactor.edits;
    if (!changes) return { edits: [], notApplicableReason: NO_SCOPE };
    const { edits, refusal } = changesInSource(changes, documents);
    if (refusal) return { edits: [], notApplicableReason: refusal.reason };
    return { ...refactor, edits, renameLocation: renameLocation(refactor, edits) };
  };

  function obstacleTo(...args: Parameters<typeof getEditsForRefactor>): string | undefined {
    try {
      const result = getEditsForRefactor(...args);
      return result?.edits.length ? undefined : (result?.notApplicableReason ?? NO_EDITS);
    } catch (error) {
      // TypeScript offers some refactorings that then fail one of its own assertions.
      if (error instanceof Error && error.message.startsWith("Debug Failure")) return NO_EDITS;
      throw error;
    }
  }

  return {
    getEditsForRefactor,
    getApplicableRefactors(fileName, selection, preferences, reason, ...rest) {
      const file = documents.piped(fileName);
      const place = inText(fileName, selection);
      const format = documents.formatOf(fileName);
      const offered = service.getApplicableRefactors(fileName, place, preferences, reason, ...rest);
      return offered.flatMap((refactor) => {
        // An editor asks at each move of the cursor, and a search of the project would slow that.
        const mayFail =
          file ??
          (reason !== "implicit" && REACH_OTHER_FILES.test(refactor.name) && documents.hasPipes());
        if (!mayFail) return refactor;
        const tried = refactor.actions.map((action) => {
          // "Move to file" has no target yet, and works where a move to a new file does.
          const [name, step] =
            refactor.name === "Move to file" ? [MOVE, MOVE] : [refactor.name, action.name];
          const notApplicableReason =
            action.notApplicableReason ??
            obstacleTo(fileName, format, selection, name, step, {
              ...preferences,
              allowTextChangesInNewFiles: true,
            });
          return { ...(file ? withRangeInSource(action, file) : action), notApplicableReason };
        });
        const working = tried.filter((action) => action.notApplicableReason === undefined);
        // As in TypeScript's own list, a scope that does not work is left out if another does.
        const showsAll =
          preferences?.provideRefactorNotApplicableReason &&
          !(refactor.name === EXTRACT && working.length > 0);
        const actions = showsAll ? tried : working;
        return actions.length > 0 ? { ...refactor, actions } : [];
      });
    },
    getMoveToRefactoringFileSuggestions: (fileName, selection, ...rest) =>
      service.getMoveToRefactoringFileSuggestions(fileName, inText(fileName, selection), ...rest),
  };
}

/** The range is what an editor marks as about to be extracted. */
function withRangeInSource(
  action: ts.RefactorActionInfo,
  { projection }: PipedFile,
): ts.RefactorActionInfo {
  if (!action.range) return action;
  const lines = new Lines(projection.text);
  const [first = 0, last = 0] = [action.range.start, action.range.end].map(({ line, offset }) =>
    lines.offsetAt({ line, column: offset }),
  );
  const at = (offset: number): { line: number; offset: number } => {
    const { line, column } = projection.sourceLines.positionAt(offset);
    return { line, offset: column };
  };
  const span = range(skipTrivia(projection.text, first), last);
  const origin = projection.slotFilledBy(span)?.origin;
  const whole = projection.findings.pipelines?.find(
    ({ start, end }) => start === origin?.start && end === origin.end,
  );
  const { start, end } = whole ?? projection.toSource(span);
  return { ...action, range: { start: at(start), end: at(end) } };
}
