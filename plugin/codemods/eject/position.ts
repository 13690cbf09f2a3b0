// Where a pipeline stands, and how its plain code is put there.
import { isManagedCode } from "../../compiler/analyze/macros";
import { commentsBefore, textOf } from "../../compiler/analyze/source";
import type { Node } from "../../compiler/parse/nodes";
import { leadOf } from "./annotations";
import { endOfTokenBefore } from "../../compiler/rewrite/comments";
import { isStatementList } from "../../compiler/rewrite/temporaries";
import { range, type Range } from "../../compiler/text/code";
import { skipTrivia } from "../../compiler/text/trivia";
import type { Context } from "./context";
import { areSpare, fitted, type Expression } from "./expression";
import { IS_ABOUT_THE_FILE } from "./imports";
import { commented, continuesALine, hasComments, NO_COMMENTS, type Replacement } from "./layout";
import { allBeforePass, isSettled } from "./order";
import type { Plan } from "./plan";
import { followsOpenStatement } from "../../compiler/rewrite/placement";

export interface Position {
  /** The site with the parentheses that it no longer needs. */
  whole: Node;
  /** From the annotation that moves with the head, if there is one. */
  extent: Range;
  /** The statement or the arrow's body that does nothing before the site. */
  home: Node | undefined;
}

const HOLDS_AN_EXPRESSION = /Statement$|Declara|^ArrowFunction/;
const NOT_A_STATEMENT_START = /^(?:[{@]|(?:function|class|let|async\s+function)\b)/;
const BELONGS_TO_NEXT_LINE = /^\/\*\*|@ts-|\b(?:ignore|disable-next-line)\b|__NO_SIDE_EFFECTS__/;

/** `whole` is the site, or parentheses around it whose comments are taken care of. */
export function positionOf(site: Node, context: Context, whole = site): Position {
  while (whole.parent && areSpare(whole.parent, context)) whole = whole.parent;
  const extent = range(Math.min(whole.start, leadOf(site, context.file).start), whole.end);
  return { whole, extent, home: homeOf(whole, context) };
}

function homeOf(site: Node, context: Context): Node | undefined {
  let root = site;
  while (!HOLDS_AN_EXPRESSION.test((root.parent as Node).type)) {
    root = root.parent as Node;
    if (isManagedCode(root)) return undefined;
  }
  if (!allBeforePass(site, root, isSettled, context)) return undefined;

  const parent = root.parent as Node;
  if (parent.type === "ArrowFunctionExpression") return parent.body === root ? root : undefined;
  let statement = statementStartingWith(root, parent);
  while (statement?.parent && /^(?:Labeled|ExportNamed)/.test(statement.parent.type)) {
    statement = statement.parent;
    if (isManagedCode(statement)) return undefined;
  }
  return statement;
}

function statementStartingWith(root: Node, parent: Node): Node | undefined {
  switch (parent.type) {
    case "VariableDeclarator": {
      const declaration = parent.parent as Node & { declarations: Node[] };
      const isInHeader = declaration.parent?.type.startsWith("For");
      const isFirst = parent.init === root && declaration.declarations[0] === parent;
      return isFirst && !isInHeader ? declaration : undefined;
    }
    case "ForOfStatement":
    case "ForInStatement":
      return parent.right === root ? parent : undefined;
    case "SwitchStatement":
    case "IfStatement":
    case "ExpressionStatement":
    case "ReturnStatement":
    case "ThrowStatement":
    case "ExportDefaultDeclaration":
      return parent;
    default:
      return undefined;
  }
}

/** The text, unable to be read as a block, a declaration or a directive. */
export function asStatement(text: string): string {
  const code = text.slice(skipTrivia(text, 0));
  return NOT_A_STATEMENT_START.test(code) || /^(["'])(?:(?!\1).)*\1$/.test(code)
    ? `(${text})`
    : text;
}

/** The edit that writes a plan and its result. Undefined if its statements have no place. */
export function placed(
  plan: Plan,
  result: Expression,
  position: Position,
): Replacement | undefined {
  const { context } = plan;
  const { whole, home, extent } = position;
  const isDiscarded = home?.type === "ExpressionStatement" && whole.parent === home;
  const needsLines = plan.needsLines(result) || (isDiscarded && plan.length > 0);
  if (!home || !needsLines) {
    const value = plan.inline(result);
    return value && inPlace(value, position, context);
  }

  const isArrowBody = home.parent?.type === "ArrowFunctionExpression";
  const isReturned = home === whole || (home.type === "ReturnStatement" && whole.parent === home);
  const keepsItsEnd = !isDiscarded && !isReturned && isStatementList(home.parent as Node);
  const end = keepsItsEnd ? extent.end : endOfCode(home, context);
  const replaced = range(Math.min(home.start, extent.start), end);
  let statements: string[];
  if (isDiscarded) statements = plan.discarding(result);
  else if (isReturned) statements = plan.returning(result);
  else statements = withRest(replaced, isArrowBody, plan, result, position);
  return isArrowBody
    ? asBody(statements, replaced, context)
    : asStatements(statements, home, replaced, context);
}

/** Where semicolons are left out, one on a later line is there for the next statement. */
function endOfCode(home: Node, { file }: Context): number {
  const isFollowed = file.source.startsWith("else", skipTrivia(file.source, home.end));
  if (file.source[home.end - 1] !== ";" || isFollowed) return home.end;
  const end = endOfTokenBefore(file, home.end - 1);
  return end < home.end - 1 && home.parent?.type !== "DoWhileStatement" ? end : home.end;
}

/** The plan's statements, and then the code in `rest` with the result in the site's place. */
function withRest(
  rest: Range,
  isArrowBody: boolean,
  plan: Plan,
  result: Expression,
  position: Position,
): string[] {
  const { context } = plan;
  const { layout } = context;
  const value = plan.settle(result);
  const text = siteText({ ...value, comments: NO_COMMENTS }, position, context);
  const code = layout.copy(rest, [{ ...position.extent, text }]);
  const guard = !layout.semicolon && continuesALine(code) ? ";" : "";
  const last = isArrowBody ? layout.statement(`return ${code}`) : guard + code;
  return [...plan.statements(), ...value.comments.above, ...value.comments.after, last];
}

function asBody(statements: string[], body: Range, { file, layout }: Context): Replacement {
  const block = layout.block(statements);
  if (commentsBefore(file, body.start).length > 0) return layout.place(body, block);
  return layout.place(range(endOfTokenBefore(file, body.start), body.end), ` ${block}`);
}

/** Writes statements for `statement`, whose own code is the last of them. */
function asStatements(
  statements: string[],
  statement: Node,
  replaced: Range,
  context: Context,
): Replacement {
  const { file, layout } = context;
  if (!isStatementList(statement.parent as Node)) return asBody(statements, replaced, context);

  const own = ownComments(replaced.start, context);
  let text = (own ? statements.toSpliced(-1, 0, layout.copy(own)) : statements).join("\n");
  if (continuesALine(text) && followsOpenStatement(statement, context)) text = `;${text}`;
  const next = file.source.slice(replaced.end, skipTrivia(file.source, replaced.end));
  const mayEndInComment = replaced.end === statement.end && /\/\/.*$/.test(text);
  if (mayEndInComment && !/^ *(?:\/\/|[\r\n])/.test(next)) text += "\n";
  if (keepsNeighbourApart(replaced, context) && !text.endsWith(";"))
    text += mayEndInComment ? "\n;" : ";";
  return layout.place(range((own ?? replaced).start, replaced.end), text);
}

/** Even code without semicolons needs the one that ends `replaced`. */
function keepsNeighbourApart({ end }: Range, { file: { source } }: Context): boolean {
  const next = skipTrivia(source, end);
  const isOnSameLine =
    !source.slice(end, next).includes("\n") && !/^\}?$/.test(source.charAt(next));
  return source[end - 1] === ";" && (isOnSameLine || continuesALine(source.charAt(next)));
}

/** A doc comment or a directive, which has to stay on the code that it is on. */
function ownComments(offset: number, { file }: Context): Range | undefined {
  const comments = commentsBefore(file, offset);
  const isJustAbove = (comment: Range, index: number): boolean =>
    !/\n\s*\n/.test(file.source.slice(comment.end, comments[index + 1]?.start ?? offset));
  const block = comments.slice(
    comments.findLastIndex((comment, index) => !isJustAbove(comment, index)) + 1,
  );
  const first = block.find((comment) => {
    const text = textOf(file, comment);
    const previous = endOfTokenBefore(file, comment.start);
    const endsALine = previous > 0 && !file.source.slice(previous, comment.start).includes("\n");
    return !endsALine && BELONGS_TO_NEXT_LINE.test(text) && !IS_ABOUT_THE_FILE.test(text);
  });
  return first && range(first.start, (block.at(-1) as Range).end);
}

function inPlace(value: Expression, position: Position, context: Context): Replacement {
  let text = siteText(value, position, context);
  const first = outermostStartingWith(position.whole);
  if (
    first.type === "ExpressionStatement" &&
    continuesALine(text) &&
    followsOpenStatement(first, context)
  ) {
    text = `;${text}`;
  }
  return context.layout.place(position.extent, text);
}

/** The expression as it can stand in the place of the site. */
function siteText(result: Expression, { whole }: Position, context: Context): string {
  const { layout, file } = context;
  let text = fitted(result, whole, context);
  const first = outermostStartingWith(whole);
  const holder = first.parent?.type ?? "";
  if (hasComments(result.comments))
    text = `(${layout.nested([commented(text, result.comments)])}\n)`;
  else if (first.type === "ExpressionStatement" || /^(?:ExportDefault|ForStatement)/.test(holder))
    text = asStatement(text);
  else if (holder === "ArrowFunctionExpression" && text.startsWith("{")) text = `(${text})`;
  // A pipeline takes in all that can continue it, so such a token after it starts a new statement.
  const next = skipTrivia(file.source, whole.end);
  return whole.type === "Pipeline" && continuesALine(file.source.charAt(next)) ? `${text};` : text;
}

function outermostStartingWith(node: Node): Node {
  let first = node;
  while (first.parent?.start === node.start && !isStatementList(first.parent)) first = first.parent;
  return first;
}
