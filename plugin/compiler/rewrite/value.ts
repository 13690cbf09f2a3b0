import { isQuiet, isStable } from "../analyze/stability";
import { isOptionalChain } from "../analyze/then-chains";
import { isAnonymousFunction, isMember, unwrap, type Node } from "../parse/nodes";
import type { Code } from "../text/code";
import { annotationOf } from "./comments";
import type { Context } from "./context";
import { markBefore, takeMark } from "./marks";

/** How tightly an expression binds. All operators count as the loosest of them. */
export enum Level {
  Sequence,
  Assignment,
  Call,
  Primary,
}

/** An expression of the output, and what may be done with it. */
export interface Value {
  code: Code;
  level: Level;
  /** Assigning it would give it a name. */
  anonymous: boolean;
  /** Calling it would pass a receiver, or be a direct `eval`. */
  reference: boolean;
  /** It may be an undeclared name, which `typeof` would forgive. */
  undeclared: boolean;
  /** See `isQuiet`. */
  quiet: boolean;
  /** See `isStable`. */
  stable: boolean;
  /** A name that keeps its value, and so may be written any number of times. */
  repeatable: boolean;
  /** It starts with a purity mark, which would spread to a call that follows it. */
  marked: boolean;
  /** How many steps are nested in it. */
  depth: number;
}

// As names these mean more than a variable in some places.
const SPECIAL_NAMES = new Set(["eval", "arguments", "let", "async", "await", "yield"]);

/** An expression of which nothing more is known. */
export function computed(code: Code, level: Level): Value {
  return {
    code,
    level,
    anonymous: false,
    reference: false,
    undeclared: false,
    quiet: false,
    stable: false,
    repeatable: false,
    marked: false,
    depth: 0,
  };
}

export function variable(code: Code): Value {
  const value = computed(code, Level.Primary);
  value.quiet = value.stable = value.repeatable = true;
  return value;
}

/** `result`, a new value that has `input` nested in it. */
export function around(input: Value, result: Value): Value {
  result.depth = input.depth + 1;
  return result;
}

/** Source text that has no topic of the current step inside. */
export function valueOf(node: Node, context: Context): Value {
  const { names } = context;
  const value = bodyValue(node, context);
  value.stable = isStable(node, names);
  value.quiet = isQuiet(node, names);
  value.repeatable =
    node.type === "Identifier" &&
    value.stable &&
    names.isLocal(node.name) &&
    !SPECIAL_NAMES.has(node.name);
  return value;
}

/** Source text whose topics may stand for anything. */
function bodyValue(node: Node, context: Context): Value {
  const { names } = context;
  const inner = unwrap(node);
  const value = computed(node, levelOf(node, context));
  value.anonymous = isAnonymousFunction(inner);
  if (inner.type === "Identifier") {
    value.reference = inner.name === "eval" || names.mayHaveReceivers;
    value.undeclared = !names.isLocal(inner.name);
  } else {
    value.undeclared = inner.type === "Pipeline" || inner.type === "TopicReference";
    value.reference = value.undeclared || isMember(inner);
  }
  return value;
}

export function withMark(mark: Code, value: Value): Value {
  return mark ? { ...value, code: [mark, value.code], marked: true, repeatable: false } : value;
}

/** A step's test or body, behind the annotations that stand before it. */
export function writtenValue(node: Node, context: Context): Value {
  const bare = bodyValue(node, context);
  const annotation = annotationOf(context.file, node);
  const value = annotation ? { ...bare, code: [annotation, bare.code] } : bare;
  const mark = markBefore(node, context);
  if (!mark) return value;
  if (mark.start === annotation?.start) return { ...value, marked: true };
  return withMark(takeMark(node, context), value);
}

/** The head of a pipeline. Its annotations lie outside the pipeline, and are moved from there. */
export function headValue(head: Node, context: Context): Value {
  const value = valueOf(head, context);
  const annotation = annotationOf(context.file, head);
  const isCast = annotation && annotation.start !== markBefore(head, context)?.start;
  if (isCast) value.code = [context.edits.cut(annotation), head];
  // Before a head that calls nothing, a purity mark can only be meant for the whole pipeline.
  return value.quiet ? value : withMark(takeMark(head, context), value);
}

export function atLevel({ code, level, marked }: Value, required: Level): Code {
  return level < required || (marked && required >= Level.Call) ? ["(", code, ")"] : code;
}

/** The bare value: no name is inferred for it, and no receiver comes with it. */
export function detached(value: Value): Value {
  return computed(["(0, ", atLevel(value, Level.Assignment), ")"], Level.Primary);
}

/** For the right side of `=`. */
export function assignable(value: Value): Code {
  return atLevel(value.anonymous ? detached(value) : value, Level.Assignment);
}

function levelOf(node: Node, context: Context): Level {
  switch (node.type) {
    case "Identifier":
    case "ThisExpression":
    case "StringLiteral":
    case "BooleanLiteral":
    case "NullLiteral":
    case "TemplateLiteral":
    case "ArrayExpression":
    case "ParenthesizedExpression":
      return Level.Primary;
    case "TopicReference":
    case "MemberExpression":
    case "CallExpression":
    case "TaggedTemplateExpression":
    case "MetaProperty":
      return Level.Call;
    case "NewExpression":
      return node.end > node.callee.end && context.source[node.end - 1] === ")"
        ? Level.Call
        : Level.Assignment;
    case "TSNonNullExpression":
      return isOptionalChain(node) || levelOf(node.expression, context) < Level.Call
        ? Level.Assignment
        : Level.Call;
    case "SequenceExpression":
      return Level.Sequence;
    case "BinaryExpression":
    case "LogicalExpression":
      // In a list, `a < b` and a neighbour `c > (d)` would read as a call with type arguments.
      return context.file.hasTypes && /[<>]/.test(context.source.slice(node.start, node.end))
        ? Level.Sequence
        : Level.Assignment;
    default:
      return Level.Assignment;
  }
}
