// Takes from a formatter's whole text only the statements that eject wrote.
import { commentsIn, readSource, textOf, type Source } from "../../compiler/analyze/source";
import { forEachChild, type Node } from "../../compiler/parse/nodes";
import { endOfTokenBefore } from "../../compiler/rewrite/comments";
import { isStatementList } from "../../compiler/rewrite/temporaries";
import type { Edit } from "../../compiler/text/changes";
import { range, type Range } from "../../compiler/text/code";
import { skipTrivia } from "../../compiler/text/trivia";
import type { Subject } from "../guard/subject";
import { continuesALine, Layout } from "./layout";
import { Marks } from "./marks";

/** The edits that give `text` the layout of `formatted`, in the statements that `original` has not got. */
export function newStatementsFormatted(original: Subject, text: string, formatted: string): Edit[] {
  const read = (source: string): Source => readSource(source, original.filename, original.settings);
  const [before, ours, theirs] = [read(original.source), read(text), read(formatted)];
  const known = new Set(before.nodes.filter(isListed).map((node) => shellOf(node, before)));
  const marks = new Marks(text);
  const [from, to] = [new Layout(theirs, marks), new Layout(ours, marks)];

  const editsIn = (own: Node, other: Node): Edit[] => {
    const [statements, counterparts] = [statementsIn(own), statementsIn(other)];
    if (statements.length !== counterparts.length) return [];
    return statements.flatMap((statement, index) => {
      const counterpart = counterparts[index] as Node;
      if (known.has(shellOf(statement, ours))) return editsIn(statement, counterpart);
      const [place, model] = [codeOf(statement, ours), codeOf(counterpart, theirs)];
      // The formatter may have moved a comment, or the whole statement.
      const isMatch =
        statement.type === counterpart.type &&
        commentsIn(ours, place).length === commentsIn(theirs, model).length;
      if (!isMatch) return [];
      const code = from.copy(model);
      const next = skipTrivia(text, place.end);
      const isCrowded =
        /^[^\n}]+$/.test(text.slice(place.end, next + 1)) || continuesALine(text.charAt(next));
      const semicolon = text[place.end - 1] === ";" && isCrowded && !code.endsWith(";") ? ";" : "";
      return to.place(place, code + semicolon);
    });
  };
  return editsIn(ours.program, theirs.program);
}

/** A statement in a list, or a member of a class. */
function isListed({ type, parent }: Node): boolean {
  if (!parent || /^(?:EmptyStatement|Directive|InterpreterDirective)$/.test(type)) return false;
  const isStatement = /(?:Statement|Declaration|Function|Assignment)$/.test(type);
  return (isStatementList(parent) && isStatement) || parent.type === "ClassBody";
}

/** The outermost ones below `parent`. */
function statementsIn(parent: Node, found: Node[] = []): Node[] {
  forEachChild(parent, (node) => (isListed(node) ? found.push(node) : statementsIn(node, found)));
  return found;
}

/** The text of a statement, without the lists of statements in it. */
function shellOf(statement: Node, file: Source): string {
  let shell = "";
  let position = statement.start;
  let list: Node | undefined;
  for (const inner of statementsIn(statement).sort((a, b) => a.start - b.start)) {
    if (inner.parent !== list) shell += textOf(file, range(position, (inner.parent as Node).start));
    list = inner.parent;
    position = (list as Node).end;
  }
  return shell + textOf(file, range(position, codeOf(statement, file).end));
}

/** Without a semicolon that opens a later line. */
function codeOf({ start, end }: Node, file: Source): Range {
  const last = file.source[end - 1] === ";" ? endOfTokenBefore(file, end - 1) : end;
  return range(start, file.source.slice(last, end).includes("\n") ? last : end);
}
