import type { StepFacts } from "../analyze/sites";
import { isOptionalChain } from "../analyze/then-chains";
import { isListItem, leadsNewCallee, usageOf } from "../analyze/usage";
import { isMember, type Node } from "../parse/nodes";
import type { ParsedFile } from "../parse/parse";
import { from, slot, type Code, type Range } from "../text/code";
import { skipTrivia } from "../text/trivia";
import { endOfTokenBefore } from "./comments";
import type { Context } from "./context";
import { isStatementList } from "./temporaries";
import { atLevel, computed, detached, Level, writtenValue, type Value } from "./value";

const WORD_OR_SLASH = /[\p{ID_Continue}$/\\]/u;
const NEEDS_SAME_LINE = /^(?:as|satisfies|!)/;
const NOT_A_STATEMENT_START = /^(?:\{|@|(?:function|class|let|async|do)\b)/;
const CONTINUES_A_LINE = /^[([`+\-/<*]/;

/** `value`, unable to pass for a reference or to be named in the place of `node`. */
export function asPlainValue(value: Value, node: Node): Value {
  const usage = usageOf(node);
  const needsDetaching =
    usage === "delete" ||
    (usage === "callee" && value.reference) ||
    (usage === "typeof" && value.undeclared) ||
    (value.anonymous && !isListItem(node));
  return needsDetaching ? detached(value) : value;
}

/** Writes `value` in the place of a topic. `gap` is the comments and line breaks to keep with it. */
export function fillTopic(topic: Node, value: Value, gap: Range[], context: Context): void {
  const { source, edits } = context;
  const fitted = slot(topic, atLevel(value, levelAt(topic)));
  let code: Code = fitted;
  if (gap.length > 0) {
    const next = skipTrivia(source, topic.end);
    // After a step that is only the topic, anything may follow.
    const isBreakUnsafe =
      topic.parent?.type === "PipelineStep" || NEEDS_SAME_LINE.test(source.slice(next, next + 9));
    if (isListItem(topic)) code = listItem(fitted, gap, source);
    else code = isBreakUnsafe ? ["(", fitted, gap, ")"] : [fitted, gap];
  }
  edits.replace(
    topic,
    between(spaceFor(source, topic.start - 1), code, spaceFor(source, topic.end)),
  );
}

function between(before: string, code: Code, after: string): Code {
  return before || after ? [before, code, after] : code;
}

/** A space if the character at `offset` could fuse with new text beside it. */
export function spaceFor(source: string, offset: number): string {
  const character = source.charAt(offset);
  return !" (),.;".includes(character) && WORD_OR_SLASH.test(character) ? " " : "";
}

/** Line breaks read best before an argument; a comment stays behind the value it followed. */
export function listItem(code: Code, gap: Range[], source: string): Code {
  const hasComment = gap.some(({ start, end }) => source.slice(start, end).trim() !== "");
  return hasComment ? [code, gap] : [gap, code];
}

/** `callee(value)`, for a step without a topic. */
export function callStep(
  body: Node,
  callee: Value,
  value: Value,
  gap: Range[],
  { source, file }: Context,
): Value {
  // `x |> o?.m` is `o?.m(x)`, except in the proposals, which call the value of `o?.m`.
  const joinsChain = isOptionalChain(body) && file.settings.proposal === "mixed";
  const argument = listItem(slot(body, atLevel(value, Level.Assignment)), gap, source);
  // A mark before the callee is meant for this call.
  const isBare = joinsChain || callee.level >= Level.Call;
  const code = [isBare ? callee.code : ["(", callee.code, ")"], "(", argument, ")"];
  const call = computed(from(body, code), joinsChain ? Level.Assignment : Level.Call);
  call.marked = callee.marked;
  return call;
}

export function testOf(test: Node, context: Context): Code {
  return atLevel(writtenValue(test, context), Level.Call);
}

/** `test ? result : otherwise`, for an `if` step. */
export function choice(
  step: Range,
  test: Node,
  result: Value,
  otherwise: Code,
  context: Context,
): Value {
  const code = [testOf(test, context), " ? ", atLevel(result, Level.Assignment), " : ", otherwise];
  return computed(from(step, code), Level.Assignment);
}

/** With a name where the topic was, `a < % > (b)` would read as a call with type arguments. */
export function guardComparisons(facts: StepFacts, { file, edits }: Context): void {
  if (!file.hasTypes || !facts.hasGreaterThan || facts.topics.length === 0) return;
  for (const comparison of facts.lessThans) edits.replace(comparison, ["(", comparison, ")"]);
}

/** Writes `value` in the place of a whole pipeline or then-chain. */
export function replaceSite(node: Node, value: Value, context: Context): void {
  const { source, edits, temporaries } = context;
  let code = slot(node, atLevel(value, levelAt(node)));

  let first = node;
  while (first.parent?.start === node.start && !isStatementList(first.parent)) {
    first = first.parent;
    // The head of a pipeline is moved, and it is for that pipeline to see what comes first.
    if (first.type === "Pipeline") return edits.replace(node, code);
  }
  const opening = canBeMisread(first) ? edits.openingOf(code) : "";
  const isMisread = readsAsSomethingElse(first, opening, first === node.parent);
  if (isMisread) code = ["(", code, ")"];

  const mayJoinLineAbove =
    first.type === "ExpressionStatement" &&
    (isMisread || CONTINUES_A_LINE.test(opening)) &&
    !temporaries.areDeclaredBefore(first) &&
    followsOpenStatement(first, context);

  const mayJoinLineBelow = node.type === "Pipeline" && continuesLineAfter(source, node.end);
  const before = mayJoinLineAbove ? ";" : spaceFor(source, node.start - 1);
  const after = mayJoinLineBelow ? ";" : spaceFor(source, node.end);
  edits.replace(node, between(before, code, after));
}

/** A pipeline takes in all that can continue it, so such a token after it starts a new statement. */
export function continuesLineAfter(source: string, end: number): boolean {
  return CONTINUES_A_LINE.test(source.charAt(skipTrivia(source, end)));
}

/** `first` is the outermost node that starts with the text `opening`. */
function readsAsSomethingElse(first: Node, opening: string, isWholeStatement: boolean): boolean {
  if (first.type === "ExpressionStatement") {
    return NOT_A_STATEMENT_START.test(opening) || (isWholeStatement && /^["']/.test(opening));
  }
  return NOT_A_STATEMENT_START.test(opening);
}

/** Whether it matters which token the node starts with. */
function canBeMisread({ type, parent }: Node): boolean {
  const holder = parent?.type;
  return (
    type === "ExpressionStatement" ||
    holder === "ArrowFunctionExpression" ||
    holder === "ExportDefaultDeclaration" ||
    holder === "ForStatement"
  );
}

export function followsOpenStatement(statement: Node, { file }: { file: ParsedFile }): boolean {
  if (!statement.parent || !isStatementList(statement.parent)) return false;
  const end = endOfTokenBefore(file, statement.start);
  return end > 0 && !";{:".includes(file.source.charAt(end - 1));
}

/** The loosest expression that may stand in the place of `node`. */
function levelAt(node: Node): Level {
  const parent = node.parent as Node;
  switch (parent.type) {
    case "ParenthesizedExpression":
      return Level.Sequence;
    case "ExpressionStatement":
    case "ReturnStatement":
    case "VariableDeclarator":
    case "ArrowFunctionExpression":
    case "ObjectProperty":
    case "JSXExpressionContainer":
    case "YieldExpression":
      return Level.Assignment;
    default: {
      const isKey = isMember(parent) && parent.property === node;
      if (node.type === "Pipeline" || isKey || isListItem(node)) return Level.Assignment;
      return leadsNewCallee(node) ? Level.Primary : Level.Call;
    }
  }
}
