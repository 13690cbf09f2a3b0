// Where the generated parts of the checked text would mislead one of TypeScript's refactorings.
import type ts from "typescript";
import { indentationAt } from "../../codemods/indentation";
import type { Projection } from "../../compiler/targets/check/projection";
import { newlineOf } from "../../compiler/text/lines";
import type { TypeScript } from "../../typescript/diagnostics";

/**
 * To TypeScript, our reference comment belongs to the first statement. A move would remove it with
 * that statement and add an import after it, and then fail as the two edits overlap. So for the time
 * of `run`, the statement starts after the comment.
 */
export function apartFromHeader<T>(file: ts.SourceFile, projection: Projection, run: () => T): T {
  const header = projection.rewritten.segmentAt(0);
  const first: ts.Node[] = [];
  if (!header.copied && projection.text.startsWith("//")) {
    for (let node: ts.Node | undefined = file.statements[0]; node?.pos === 0;) {
      first.push(node);
      node = node.forEachChild((child) => child);
    }
  }
  for (const node of first)
    Object.assign(node, { pos: projection.text.lastIndexOf("\n", header.length - 1) });
  try {
    return run();
  } finally {
    for (const node of first) Object.assign(node, { pos: 0 });
  }
}

/**
 * The checked text may wrap steps in an arrow, which TypeScript takes for the nearest scope of an
 * extracted symbol. This moves the declaration out, to the statement that holds the pipeline. Null
 * if that scope is no choice of its own for the user.
 */
export function outOfGeneratedScope(
  typescript: TypeScript,
  file: ts.SourceFile,
  projection: Projection,
  action: string,
  change: ts.TextChange,
): ts.TextChange | null {
  const { start, length } = change.span;
  const isGenerated = (node: ts.Node): boolean =>
    !typescript.isSourceFile(node) && !projection.isCopied(node.getStart(file));
  const path: ts.Node[] = [];
  for (let node: ts.Node | undefined = file; node;) {
    path.unshift(node);
    node = node.forEachChild((it) =>
      it.getStart(file) < start && start < it.end ? it : undefined,
    );
  }
  const holdsStatements = (node: ts.Node): boolean =>
    "statements" in node || typescript.isClassLike(node);
  const nearest = path.find(holdsStatements);
  if (length > 0 || !nearest || !isGenerated(nearest)) return change;

  const index = path.findIndex((node) => holdsStatements(node) && !isGenerated(node));
  const statement = path[index - 1];
  const isUsersFunction = (node: ts.Node): boolean =>
    typescript.isFunctionLike(node) && !isGenerated(node);
  if (!statement || path.slice(0, index).some(isUsersFunction)) return null;
  // TypeScript lists only the innermost of the arrows around, so ours stands in for the user's.
  const owner = path.find(isUsersFunction);
  if (action.startsWith("function") && !(owner && typescript.isArrowFunction(owner))) return null;

  const { text } = projection;
  const comments = statement.pos > 0 ? typescript.getLeadingCommentRanges(text, statement.pos) : [];
  const before = comments?.[0]?.pos ?? statement.getStart(file);
  const newText = change.newText.trim() + newlineOf(text) + indentationAt(text, before);
  return { span: { start: before, length: 0 }, newText };
}
