import { SourceFault } from "../../compiler/parse/fault";
import { forEachChild, type Node } from "../../compiler/parse/nodes";
import { isStatementList } from "../../compiler/rewrite/temporaries";
import { applyEdits, offsetAfter, type Edit } from "../../compiler/text/changes";
import { contains, range, type Range } from "../../compiler/text/code";
import { skipTrivia } from "../../compiler/text/trivia";
import { movedDirective, type Kept } from "./directives";
import { read, unreadableAfter, unreadableBefore, type Refusal, type Subject } from "./subject";
import { Trees } from "./trees";

const STATEMENT = /(?:Statement|Declaration|^Directive|^TSModuleBlock|^TSExportAssignment)$/;
const NO_STATEMENT = /^(?:Empty|(?:TS)?TypeParameter)/;

interface Statement {
  node: Node;
  isInList: boolean;
}

/**
 * For a codemod. Gives null if the edits change only the statements that they lie in: every other
 * one keeps its tree, none runs into its neighbour, and each directive comment keeps its target.
 */
export function refuseRewrite(subject: Subject, edits: readonly Edit[]): Refusal | null {
  const text = applyEdits(subject.source, edits);
  const [before, after] = [read(subject, subject.source), read(subject, text)];
  if (before instanceof SourceFault) return unreadableBefore(before);
  if (after instanceof SourceFault) {
    const cause = edits
      .toSorted((a, b) => a.start - b.start)
      .findLast(({ start }) => offsetAfter(edits, start, "before") <= after.offset);
    return unreadableAfter(after, cause?.start ?? 0);
  }

  const trees = new Trees();
  const made = statementsByStart(after.program);
  const startingAt = (offset: number, side: "before" | "after"): Node[] =>
    made.get(pastSemicolons(text, offsetAfter(edits, offset, side))) ?? [];
  const kept: Kept[] = [];

  function firstChanged({ node, isInList }: Statement): Node | undefined {
    const own = edits.filter(({ start, end }) => start < node.end && node.start < end);
    const counterparts = startingAt(node.start, "after");
    if (own.length === 0) {
      const same = counterparts.find((other) => trees.numberOf(other) === trees.numberOf(node));
      if (same) kept.push({ before: node, after: same });
      return same ? undefined : node;
    }
    const inner = statementsIn(node);
    const isInInner = (edit: Edit): boolean => inner.some((it) => contains(it.node, edit));
    if (own.every(isInInner)) {
      // `if (a) b` must not become `if (a) b; c`.
      const end = pastSemicolons(text, offsetAfter(edits, node.end, "before"));
      const isWhole = (other: Node): boolean =>
        other.type === node.type && pastSemicolons(text, other.end) >= end;
      if (!counterparts.some(isWhole)) return node;
    } else if (isInList && !own.some((edit) => takesStartAway(edit, node))) {
      if (counterparts.length + startingAt(node.start, "before").length === 0) return node;
    }
    return firstChangedOf(inner.filter((it) => !own.some((edit) => swallows(edit, it.node))));
  }

  function firstChangedOf(statements: Statement[]): Node | undefined {
    for (const statement of statements) {
      const changed = firstChanged(statement);
      if (changed) return changed;
    }
    return undefined;
  }

  const changed = firstChangedOf(statementsIn(before.program));
  if (changed) {
    return { reason: "The change would alter how this statement is read.", offset: changed.start };
  }
  return movedDirective(before, after, edits, kept);
}

function takesStartAway(edit: Edit, node: Range): boolean {
  return edit.start < node.start || (contains(edit, node) && edit.text.trim() === "");
}

function swallows(edit: Edit, node: Range): boolean {
  return edit.start < node.start && contains(edit, range(node.end, node.end));
}

function pastSemicolons(text: string, offset: number): number {
  let position = skipTrivia(text, offset);
  while (text[position] === ";") position = skipTrivia(text, position + 1);
  return position;
}

/** The outermost statements below `parent`. */
function statementsIn(parent: Node, found: Statement[] = []): Statement[] {
  if (parent.type === "BlockStatement") {
    for (const node of parent.directives) found.push({ node, isInList: true });
  }
  forEachChild(parent, (node) => {
    if (!STATEMENT.test(node.type) || NO_STATEMENT.test(node.type)) statementsIn(node, found);
    else found.push({ node, isInList: isStatementList(parent) });
  });
  return found;
}

function statementsByStart(parent: Node, found = new Map<number, Node[]>()): Map<number, Node[]> {
  for (const { node } of statementsIn(parent)) {
    found.set(node.start, [...(found.get(node.start) ?? []), node]);
    statementsByStart(node, found);
  }
  return found;
}
