// Steps as the arguments of `pipe(value, …)`, or of `value.pipe(…)`.
import { isMember, unwrap, type Node } from "../../compiler/parse/nodes";
import { isLazy, isLibraryExport, isOperator, type PipeKind } from "../rules/libraries";
import type { Context } from "./context";
import {
  asArgument,
  atLeast,
  Binding,
  computed,
  endsInChain,
  written,
  type Expression,
} from "./expression";
import { LINE_WIDTH, NO_COMMENTS, type Comments } from "./layout";
import type { Listing } from "./listing";
import { isSettledStep } from "./order";
import { nameForResultOf } from "./variables";

export interface PipeCall {
  value: Expression;
  steps: { node: Node; text: string; comments: Comments }[];
  kind: PipeKind;
  /** `?.pipe`. */
  isOptional: boolean;
  isBroken: boolean;
}

export interface PipedStep extends Listing {
  node: Node;
  comments: Comments;
  isOnOwnLine: boolean;
  /** A blank line stands above it. */
  isSpaced?: boolean;
  /** Its `?|>` becomes the `?.` of the method. */
  isOptional?: boolean;
  /** The next step is an operator of RxJS. */
  feedsOperator?: boolean;
}

// With more, the method's result has no type.
const MOST_METHOD_STEPS = { observable: 9, pipeable: 20 };

/** As an argument, the step would lose no receiver. */
export function needsNoReceiver(step: Node, { bindings, file }: Context): boolean {
  const node = unwrap(step);
  if (node.type === "Identifier") return !file.names.mayHaveReceivers;
  if (node.type === "OptionalCallExpression") return false;
  return !isMember(node) || isLibraryExport(node, bindings);
}

/** A step that joins a call is built before the steps ahead of it run. Could nobody tell? */
export function canJoin({ pipe }: Expression, step: PipedStep, context: Context): boolean {
  const { bindings, helpers, rules } = context;
  const { node, feedsOperator } = step;
  if (!pipe || !(step.isListed || needsNoReceiver(node, context))) return false;
  const { kind } = pipe;
  const most = kind === "function" ? helpers.mostSteps : MOST_METHOD_STEPS[kind];
  const givesObservable = step.kind === "observable" || feedsOperator || isOperator(node, bindings);
  if (pipe.steps.length >= most || (kind === "observable" && !givesObservable)) return false;

  const earlier = pipe.steps.map((one) => one.node);
  // A project with a `pipe` relies on what `convert` does. For any other, it has to be certain.
  const hasPipes = kind !== "function" || helpers.hasProjectPipe;
  return (
    isSettledStep(node, context) ||
    (hasPipes
      ? rules.timingHazard(node, earlier, kind) === undefined
      : earlier.every((one) => isLazy(one, bindings)))
  );
}

export function startPipe(
  value: Expression,
  kind: PipeKind = "function",
  isOptional = false,
): PipeCall {
  return { value, steps: [], kind, isOptional, isBroken: value.isBroken ?? false };
}

export function withStep(call: PipeCall, step: PipedStep, context: Context): Expression {
  const { layout, helpers } = context;
  const { value, kind, isOptional } = call;
  const { node, isSpaced } = step;
  const isMethod = kind !== "function";
  const isFirstItem = isMethod && call.steps.length === 0;
  const { above, after } = step.comments;
  const comments = isSpaced && !isFirstItem ? { above: ["", ...above], after } : step.comments;
  const steps = [
    ...call.steps,
    { node, text: asArgument(written(node, context), context), comments },
  ];

  // A further call has to stay in the chain that `?.pipe` skips.
  const joinsChain = value.isOptionalPipe === true || (isOptional && endsInChain(value));
  const owner = joinsChain ? value.text : atLeast(value, Binding.Call);
  const lineEnd =
    value.comments.after.length > 0
      ? ` ${value.comments.after.join(" ")}\n${layout.indentation}`
      : "";
  const subject = isMethod
    ? `${owner}${lineEnd}${isOptional ? "?" : ""}.pipe`
    : helpers.use("pipe", steps.length);
  const items = isMethod ? steps : [{ ...value, text: asArgument(value, context) }, ...steps];
  const isLong = subject.length + layout.list(items, false).length > LINE_WIDTH;
  const isBroken = call.isBroken || (step.isOnOwnLine && (steps.length > 1 || isLong));
  const isOptionalPipe = isOptional || value.isOptionalPipe;
  return {
    ...computed(
      subject + layout.list(items, isBroken),
      isOptionalPipe ? Binding.Operand : Binding.Call,
      nameForResultOf(node),
    ),
    comments: isMethod ? { ...value.comments, after: [] } : NO_COMMENTS,
    depth: value.depth + 1,
    isBroken,
    hasPipe: true,
    isOptionalPipe,
    pipe: { ...call, steps, isBroken },
  };
}
