import type ts from "typescript";
import type { Carried } from "../../codemods/guard";
import { safeEdits } from "../../editing/safe-edits";
import { Answers, changeOf, editOf } from "./answers";
import type { Documents } from "./documents";

/** The changes of one fix or refactoring in the source, all of them or none. */
export function changesInSource(
  changes: readonly ts.FileTextChanges[],
  documents: Documents,
): Carried<ts.FileTextChanges[]> {
  const files = changes.filter(
    ({ fileName }, index) => changes.findIndex((it) => it.fileName === fileName) === index,
  );
  const editsIn = (filename: string): ts.TextChange[] =>
    changes.flatMap((it) => (it.fileName === filename ? it.textChanges : []));
  const carried = safeEdits(
    files.map(({ fileName }) => ({ filename: fileName, edits: editsIn(fileName).map(editOf) })),
    documents,
  );
  if (carried.refusal) return carried;
  return {
    edits: files.map((file, index) => ({
      ...file,
      textChanges: carried.edits[index]?.map(changeOf) ?? [],
    })),
  };
}

/** For answers whose edits replace a name or add an import. */
export function withSmallEdits(documents: Documents): Answers {
  return new Answers(documents.checked, (fileName, edits) => {
    const file = documents.piped(fileName);
    return file ? file.smallEdits(edits) : edits;
  });
}
