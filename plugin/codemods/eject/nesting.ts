// Writes a value into the step that takes it.
import { isOptionalChain } from "../../compiler/analyze/then-chains";
import { isMember, unwrap, type Node } from "../../compiler/parse/nodes";
import { annotationText } from "./annotations";
import { range } from "../../compiler/text/code";
import { skipTrivia } from "../../compiler/text/trivia";
import type { Context } from "./context";
import {
  asArgument,
  atLeast,
  Binding,
  fitted,
  withoutSpareParentheses,
  written,
  type Expression,
} from "./expression";
import { hasComments, LINE_WIDTH, NO_COMMENTS, type Comments, type Replacement } from "./layout";

/** `body` with `value` in the place of each topic. It takes over the comments of `value`. */
export function filled(
  body: Node,
  topics: readonly Node[],
  value: Expression,
  context: Context,
  others: readonly Replacement[] = [],
): Expression {
  const inner = withoutSpareParentheses(body, context);
  if (topics.includes(inner)) return value;
  const places = topics.map((topic) => ({
    start: topic.start,
    end: topic.end,
    text: fitted(value, topic, context),
  }));
  const result = written(body, context, [...places, ...others]);
  const { isAnonymous, isReference, mayBeUndeclared } = topics.includes(unwrap(inner))
    ? value
    : result;
  const { comments, isBroken, hasPipe } = value;
  const depth = value.depth + 1;
  return {
    ...result,
    isAnonymous,
    isReference,
    mayBeUndeclared,
    comments,
    isBroken,
    hasPipe,
    depth,
  };
}

/** `callee` and a list of arguments, of which one is `value`. */
function callOf(
  callee: string,
  items: { text: string; comments: Comments }[],
  value: Expression,
  isOnOwnLine: boolean,
  { layout }: Context,
): Pick<Expression, "text" | "isBroken" | "comments" | "depth" | "hasPipe"> {
  const flat = callee + layout.list(items, false);
  const isLong =
    isOnOwnLine && value.depth > 0 && flat.indexOf("\n") < 0 && flat.length > LINE_WIDTH;
  const isBroken = isLong || Boolean(value.isBroken) || hasComments(value.comments);
  const text = isBroken ? callee + layout.list(items, true) : flat;
  return { text, isBroken, comments: NO_COMMENTS, depth: value.depth + 1, hasPipe: value.hasPipe };
}

/** Like `filled`, for a topic that is an argument of the body, which may then have a line of its own. */
export function filledArgument(
  body: Node,
  topic: Node,
  value: Expression,
  isOnOwnLine: boolean,
  context: Context,
): Expression | undefined {
  const call = topic.parent;
  const isCall = call?.type === "CallExpression" || call?.type === "NewExpression";
  if (!isCall || call !== body || call.callee === topic || annotationText(body, context.file))
    return undefined;
  const head = (call.typeArguments ?? call.typeParameters ?? call.callee) as Node;
  const open = skipTrivia(context.file.source, head.end);
  const isInArgument = ({ start }: { start: number }): boolean =>
    call.arguments.some((argument) => argument.start <= start && start < argument.end);
  if (!context.commentsIn(range(open, call.end)).every(isInArgument)) return undefined;

  const items = call.arguments.map((argument) =>
    argument === topic
      ? { text: fitted(value, topic, context), comments: value.comments }
      : { text: context.layout.copy(argument), comments: NO_COMMENTS },
  );
  const laidOut = callOf(
    context.layout.copy(range(call.start, open)),
    items,
    value,
    isOnOwnLine,
    context,
  );
  return laidOut.isBroken ? { ...written(body, context), ...laidOut } : undefined;
}

/** Whether `body` is its only topic and then members and calls, as in `%.rows[0].trim()`. */
export function continuesTopic(body: Node, topics: readonly Node[], { file }: Context): boolean {
  const [topic] = topics;
  if (!topic || topics.length > 1 || !topic.parent || !isMember(topic.parent)) return false;
  if (topic.start !== body.start || annotationText(body, file)) return false;
  for (let node = topic; node !== body; node = node.parent as Node) {
    const link = node.parent as Node;
    // TypeScript has no private names in an optional chain.
    const isLink = isMember(link)
      ? link.property.type !== "PrivateName"
      : /Call|NonNull/.test(link.type);
    if (!isLink) return false;
  }
  return true;
}

export interface Continuation {
  /** It starts with `?.`. */
  isOptional: boolean;
  /** It is part of the optional chain that `value` ends in. */
  joinsChain: boolean;
  isOnOwnLine: boolean;
  comments: Comments;
}

/** `value`, followed by what follows the topic in a body that `continuesTopic`. */
export function continued(
  body: Node,
  topic: Node,
  value: Expression,
  { isOptional, joinsChain, isOnOwnLine, comments }: Continuation,
  context: Context,
): Expression {
  const { layout, file } = context;
  const link = skipTrivia(file.source, topic.end);
  const opening =
    !isOptional || file.source[link] === "?" ? "" : file.source[link] === "." ? "?" : "?.";
  const links = layout.copy(range(topic.end, body.end), [{ ...range(link, link), text: opening }]);
  const subject = joinsChain ? value.text : atLeast(value, Binding.Call);
  const result = written(body, context);
  const isChain = isOptional || joinsChain || isOptionalChain(body);
  const isBroken = isOnOwnLine || hasComments(comments) || value.comments.after.length > 0;
  const lines = layout.nested([...comments.above, links.trimStart()]);
  return {
    ...result,
    text: isBroken ? [subject, ...value.comments.after].join(" ") + lines : subject + links,
    binding: isChain ? Binding.Operand : result.binding,
    comments: { above: value.comments.above, after: comments.after },
    isBroken: isBroken || value.isBroken,
    hasPipe: value.hasPipe,
    depth: value.depth + 1,
  };
}

/** `callee(value)`. */
export function called(
  callee: string,
  value: Expression,
  isOnOwnLine: boolean,
  context: Context,
): ReturnType<typeof callOf> {
  const item = {
    text: value.binding < Binding.Assignment ? asArgument(value, context) : value.text,
    comments: value.comments,
  };
  return callOf(callee, [item], value, isOnOwnLine, context);
}
