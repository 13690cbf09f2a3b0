import { isListItem, leadsNewCallee, usageOf } from "../../compiler/analyze/usage";
import { isOptionalChain } from "../../compiler/analyze/then-chains";
import {
  isAnonymousFunction,
  isMember,
  unwrap,
  withWrappers,
  type Node,
} from "../../compiler/parse/nodes";
import { annotationText, isMarkedPure } from "./annotations";
import type { Context } from "./context";
import { NO_COMMENTS, type Comments, type Replacement } from "./layout";
import { isPlainPath, isSettled, isUntouched } from "./order";
import type { PipeCall } from "./pipe-call";
import { nameFor } from "./variables";

/** How tightly an expression binds. */
export enum Binding {
  Sequence,
  Assignment,
  Binary,
  Unary,
  /** It needs parentheses only before a member or a call, as `a?.b`, `1` and `class {}` do. */
  Operand,
  Call,
  Primary,
}

/** An expression of the output, and what may be done with it. */
export interface Expression {
  text: string;
  binding: Binding;
  /** What to call a variable that holds it. */
  name: string;
  /** The parameter that receives it, whose name is better still. */
  parameter?: string;
  comments: Comments;
  /** The source that it copies. */
  node?: Node;
  /** The step without a topic whose result it is. */
  callee?: Node;
  /** Assigning it would give it a name. */
  isAnonymous?: boolean;
  /** Calling it would pass a receiver, or be a direct `eval`. */
  isReference?: boolean;
  /** It may be an undeclared name, which `typeof` would forgive. */
  mayBeUndeclared?: boolean;
  /** It does nothing, and gives an equal value at any time. */
  isSettled?: boolean;
  /** It does nothing, though other code may change what it gives. */
  isQuiet?: boolean;
  /** A name, `this` or a plain property, which is no more to read twice than once. */
  isName?: boolean;
  /** A name that no code can change, unlike an import or a global. */
  isFixed?: boolean;
  /** How many steps are nested in it. */
  depth: number;
  /** It is laid out over several lines. */
  isBroken?: boolean;
  /** It is a call that more steps may join. */
  pipe?: PipeCall;
  hasPipe?: boolean;
  /** It ends in the chain of a `?.pipe`. */
  isOptionalPipe?: boolean;
}

// As names these mean more than a variable in some places.
const SPECIAL_NAMES = new Set(["eval", "arguments", "let", "async", "await", "yield"]);

export function computed(text: string, binding: Binding, name = "value"): Expression {
  return { text, binding, name, comments: NO_COMMENTS, depth: 0 };
}

export function variable(name: string): Expression {
  const traits = { isSettled: true, isQuiet: true, isName: true, isFixed: true };
  return { ...computed(name, Binding.Primary), ...traits };
}

/** Source text without the parentheses that say nothing, behind its annotation. */
export function written(
  whole: Node,
  context: Context,
  replacements: readonly Replacement[] = [],
): Expression {
  const { file, layout } = context;
  const node = withoutSpareParentheses(whole, context);
  const inner = unwrap(node);
  const text = annotationText(node, file) + layout.copy(node, replacements);
  let binding = bindingOf(node, context);
  // Before a longer chain, a purity mark would be on the last call of that.
  if (isMarkedPure(node, file)) binding = Math.min(binding, Binding.Operand);
  const name = inner.type === "Identifier" ? inner.name : undefined;
  return {
    ...computed(text, binding, nameFor(node)),
    node,
    isAnonymous: isAnonymousFunction(inner),
    isReference: name ? name === "eval" || file.names.mayHaveReceivers : isMember(inner),
    mayBeUndeclared:
      inner.type === "Identifier" && !context.isTypeScript && !context.bindings.of(inner),
  };
}

/** Like `written`, for source that has no topic of the current step inside. */
export function valueOf(whole: Node, context: Context): Expression {
  const value = written(whole, context);
  const node = value.node as Node;
  const isQuiet = isUntouched(node, context);
  const isName =
    node.type === "Identifier"
      ? !SPECIAL_NAMES.has(node.name)
      : node.type === "ThisExpression" || isPlainPath(node, context);
  const traits = { isSettled: isSettled(node, context), isQuiet, isName: isName && isQuiet };
  const isOwn =
    node.type !== "Identifier" || (context.bindings.of(node) && !context.bindings.importOf(node));
  return {
    ...value,
    ...traits,
    isFixed: traits.isName && traits.isSettled && !isMember(node) && Boolean(isOwn),
  };
}

/** `a?.b` may go on with `?.c` as it is: both skip the rest, and give `undefined`. */
export function endsInChain({ node, binding, text }: Expression): boolean {
  const isChain = node !== undefined && /Member|Call/.test(node.type);
  return isChain && binding === Binding.Operand && !text.includes("__PURE__");
}

/** A literal of any kind, which is plainly there. */
export function isLiteral({ node }: Expression): boolean {
  return /^(?!Null)\w+Literal$|^(?:Array|Object|Class|(?:Arrow)?Function)Expression$/.test(
    node?.type ?? "",
  );
}

/** Parentheses that belong to no cast or annotation, and hold no comment. */
export function areSpare(node: Node, { file }: Context): node is Node & { expression: Node } {
  if (node.type !== "ParenthesizedExpression" || annotationText(node, file)) return false;
  const { expression } = node;
  const rim =
    file.source.slice(node.start, expression.start) + file.source.slice(expression.end, node.end);
  return expression.type !== "TypeCastExpression" && /^\(\s*\)$/.test(rim);
}

export function withoutSpareParentheses(node: Node, context: Context): Node {
  return areSpare(node, context) ? withoutSpareParentheses(node.expression, context) : node;
}

export function atLeast({ text, binding }: Expression, required: Binding): string {
  return binding < required ? `(${text})` : text;
}

/** The bare value: no name is inferred for it, and no receiver comes with it. */
export function detached(value: Expression, { isTypeScript }: Context): Expression {
  // TypeScript refuses a `0` whose value is unused.
  const text = `(${isTypeScript ? "void " : ""}0, ${atLeast(value, Binding.Assignment)})`;
  return { ...computed(text, Binding.Primary, value.name), comments: value.comments };
}

/** For the right side of `=`. */
export function assignable(value: Expression, context: Context): string {
  return atLeast(value.isAnonymous ? detached(value, context) : value, Binding.Assignment);
}

/** The text that gives `value`, and means no more than that, in the place of `node`. */
export function fitted(value: Expression, node: Node, context: Context): string {
  const usage = usageOf(node);
  const needsDetaching =
    usage === "delete" ||
    (usage === "callee" && value.isReference) ||
    (usage === "typeof" && value.mayBeUndeclared) ||
    (value.isAnonymous && givesAName(withWrappers(node)));
  if (needsDetaching) return detached(value, context).text;
  const isMisread = value.binding <= Binding.Binary && mayBeMisread(value.text, node, context);
  return isMisread ? `(${value.text})` : atLeast(value, bindingNeededAt(node));
}

/** The value as one of several arguments. */
export function asArgument(value: Expression, { file }: Context): string {
  const isMisread = file.hasTypes && value.binding === Binding.Binary && hasAngle(value.text);
  return atLeast(value, isMisread ? Binding.Unary : Binding.Assignment);
}

/** In a list, `a < b` and a neighbour `c > (d)` would read as a call with type arguments. */
function hasAngle(text: string): boolean {
  return /<|[^=]>\s*[(`\n]/.test(text);
}

function mayBeMisread(text: string, node: Node, { file }: Context): boolean {
  const parent = node.parent as Node;
  const items =
    "arguments" in parent ? parent.arguments : "elements" in parent ? parent.elements : [];
  if (file.hasTypes && items.length > 1 && hasAngle(text)) return true;
  if (!/\bin\b/.test(text)) return false;
  let child = node;
  while (child.parent && !child.parent.type.endsWith("Statement")) child = child.parent;
  return child.parent?.type === "ForStatement" && child.parent.init === child;
}

function givesAName({ parent }: Node): boolean {
  return /^(?:VariableDeclarator|Assignment|ExportDefault|Object|Class)/.test(parent?.type ?? "");
}

/** The loosest expression that may stand in the place of `node`. */
function bindingNeededAt(node: Node): Binding {
  const parent = node.parent as Node;
  if (leadsNewCallee(node) || parent.type === "Decorator") return Binding.Primary;
  switch (parent.type) {
    case "ParenthesizedExpression":
    case "ExpressionStatement":
      return Binding.Sequence;
    case "MemberExpression":
    case "OptionalMemberExpression":
      return parent.object === node ? Binding.Call : Binding.Assignment;
    case "ConditionalExpression":
      return parent.test === node ? Binding.Binary : Binding.Assignment;
    case "Pipeline":
      return Binding.Binary;
    case "BinaryExpression":
      return parent.operator === "**" ? Binding.Operand : Binding.Unary;
    case "LogicalExpression":
    case "AwaitExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSTypeAssertion":
      return Binding.Unary;
    case "UnaryExpression":
      return Binding.Operand;
    default:
      return !isListItem(node) && NEEDS_A_CALL.test(parent.type)
        ? Binding.Call
        : Binding.Assignment;
  }
}

const NEEDS_A_CALL =
  /^(?:(?:Optional)?Call|TaggedTemplate|TSNonNull|TSInstantiation|Class)(?:Expression|Declaration)$|^PipelineStep$/;

function bindingOf(node: Node, context: Context): Binding {
  switch (node.type) {
    case "Identifier":
    case "ThisExpression":
    case "TopicReference":
    case "StringLiteral":
    case "BooleanLiteral":
    case "NullLiteral":
    case "RegExpLiteral":
    case "TemplateLiteral":
    case "ArrayExpression":
    case "ParenthesizedExpression":
      return Binding.Primary;
    case "MemberExpression":
    case "CallExpression":
    case "TaggedTemplateExpression":
    case "MetaProperty":
      return Binding.Call;
    case "NewExpression":
      return node.end > node.callee.end && context.file.source[node.end - 1] === ")"
        ? Binding.Call
        : Binding.Operand;
    case "TSNonNullExpression":
      return isOptionalChain(node) || bindingOf(node.expression, context) < Binding.Call
        ? Binding.Operand
        : Binding.Call;
    case "NumericLiteral":
    case "BigIntLiteral":
    case "ObjectExpression":
    case "FunctionExpression":
    case "ClassExpression":
    case "OptionalMemberExpression":
    case "OptionalCallExpression":
      return Binding.Operand;
    case "UnaryExpression":
    case "UpdateExpression":
    case "AwaitExpression":
      return Binding.Unary;
    case "BinaryExpression":
    case "LogicalExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return Binding.Binary;
    case "SequenceExpression":
      return Binding.Sequence;
    default:
      return Binding.Assignment;
  }
}
