import { util, type AstPath, type Doc, type ParserOptions } from "prettier";
import { builders } from "prettier/doc";
import { skipTrivia } from "../../compiler/text/trivia";
import { startOf, type OperandNode, type PipelineNode, type StepNode, type TreeNode } from "./tree";

const { group, indent, line, softline, hardline, lineSuffixBoundary } = builders;

export type Print = (selector?: string) => Doc;

/** The places, as parent and key, where a pipeline needs no parentheses. */
const OPEN_PLACES = new RegExp(
  `^(?:${[
    String.raw`\w+Statement\.\w+`,
    String.raw`\w+\.(?:arguments|elements|expressions|init|initializer|value|property|key)`,
    String.raw`(?:AssignmentExpression|AssignmentPattern)\.right`,
    String.raw`ConditionalExpression\.(?:consequent|alternate)`,
    String.raw`(?:ParenthesizedExpression|JSXExpressionContainer|TSExportAssignment)\.expression`,
    String.raw`(?:YieldExpression\.argument|ImportExpression\.\w+|ArrowFunctionExpression\.body)`,
    String.raw`(?:ExportDefaultDeclaration\.declaration|(?:SwitchCase|PipelineStep)\.test)`,
  ].join("|")})$`,
);

/** At the start of these places, `{`, `function` and the like would not begin an expression. */
const LEADING_PLACES =
  /^(?:ExpressionStatement|ArrowFunctionExpression|ExportDefaultDeclaration|SequenceExpression|ForStatement)\./;
const NOT_AN_EXPRESSION_START = /^(?:\{|@(?!@)|(?:function|class|let|async|do)(?![\w$]))/;

export function printPipeline(
  path: AstPath<PipelineNode>,
  options: ParserOptions,
  print: Print,
): Doc {
  const { node } = path;
  const place = `${(path.parent as TreeNode).type}.${String(path.key)}`;
  const isOperand = (path.parent as TreeNode).isOperand === true;
  const needsParentheses = !isOperand && (node.isEnclosed || !OPEN_PLACES.test(place));

  let head = print("head");
  if (opensWithCommentLine(node, options.originalText))
    head = ["(", indent([hardline, head]), hardline, ")"];
  else if (LEADING_PLACES.test(place) && NOT_AN_EXPRESSION_START.test(openingOf(head)))
    head = ["(", head, ")"];

  const steps = (path as AstPath).map(({ node: step }) => {
    const isSetApart = followsBlankLine(step as StepNode, options.originalText);
    return [isSetApart ? [hardline, hardline] : line, print()];
  }, "steps");
  const closing = closesBelowTail(path, options) ? hardline : "";
  const doc = group([head, indent([steps, closing])], { shouldBreak: Boolean(node.tail) });
  return needsParentheses ? parenthesized(doc) : doc;
}

/** Prettier prints a trailing comment at the next line break, which may come too late. */
function closesBelowTail(
  { node, parent, grandparent }: AstPath<PipelineNode>,
  { semi }: ParserOptions,
): boolean {
  if (!node.tail) return false;
  const isCalledAtOnce = (grandparent as TreeNode | null)?.callee === parent;
  return isCalledAtOnce || (semi && node.tail.precedesSemicolon);
}

function followsBlankLine(step: StepNode, source: string): boolean {
  const comments = (step.comments ?? []) as TreeNode[];
  const start = Math.min(...[step, ...comments].map(startOf));
  return (
    util.isPreviousLineEmpty(source, start) ||
    // The operator may have been written at the end of the line before.
    util.isNextLineEmpty(source, startOf(step) + step.operator.length)
  );
}

export function printStep({ operator, test, tap, spread }: StepNode, print: Print): Doc {
  const condition = test ? ["if ", parenthesized(print("test")), " "] : "";
  const body = print("body");
  // `do {` would start a do-expression.
  const isMisread = tap && !spread && openingOf(body).startsWith("{");
  return [
    operator,
    " ",
    condition,
    tap ? "do " : "",
    spread ? "..." : "",
    isMisread ? ["(", body, ")"] : body,
  ];
}

export function printOperand({ expression }: OperandNode, print: Print): Doc {
  const doc = print("expression");
  const hasComments = Array.isArray(expression.comments) && expression.comments.length > 0;
  return expression.type === "ArrowFunctionExpression" && !hasComments
    ? ["(", doc, lineSuffixBoundary, ")"]
    : parenthesized(doc);
}

function parenthesized(doc: Doc): Doc {
  return group(["(", indent([softline, doc]), softline, ")"]);
}

/** Without the parentheses around such a comment, a `return` before it would end at its line. */
function opensWithCommentLine(node: PipelineNode, source: string): boolean {
  if (node.head.type === "ParenthesizedExpression") return false;
  const start = startOf(node);
  let token = start;
  while (source[token] === "(") token = skipTrivia(source, token + 1);
  return /\/[/*][^]*\n/.test(source.slice(start, token));
}

/** The first text that `doc` prints on one line, past any comments. */
export function openingOf(doc: Doc | undefined): string {
  if (doc === undefined) return "";
  if (typeof doc === "string") return /^\/[/*]/.test(doc) ? "" : doc.trim();
  if (Array.isArray(doc)) {
    for (const part of doc) {
      const opening = openingOf(part);
      if (opening) return opening;
    }
    return "";
  }
  if (doc.type === "if-break") return openingOf(doc.flatContents);
  if (doc.type === "fill") return openingOf(doc.parts);
  return "contents" in doc && doc.type !== "line-suffix" ? openingOf(doc.contents) : "";
}
