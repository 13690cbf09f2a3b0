// Steps as the arguments of `pipe(value, …)`, or of an observable's `pipe(…)`.
import { isMember, unwrap, type Node } from "../../compiler/parse/nodes";
import type { Context } from "./context";
import { asArgument, atLeast, Binding, computed, written, type Expression } from "./expression";
import { LINE_WIDTH, NO_COMMENTS, type Comments } from "./layout";
import { isLazy, isLibraryExport, isOperator } from "./libraries";
import { isSettledStep } from "./order";
import { nameForResultOf } from "./variables";

export interface PipeCall {
  value: Expression;
  steps: { text: string; comments: Comments }[];
  isMethod: boolean;
  /** No step so far does more than describe work. */
  isLazy: boolean;
  isBroken: boolean;
}

export interface PipedStep {
  node: Node;
  comments: Comments;
  isOnOwnLine: boolean;
  /** The next step is an operator of RxJS. */
  feedsOperator?: boolean;
}

// With more, the method's result has no type.
const MOST_OPERATORS = 9;

/** As an argument, the step would lose no receiver. */
export function needsNoReceiver(step: Node, { bindings, file }: Context): boolean {
  const node = unwrap(step);
  if (node.type === "Identifier") return !file.names.mayHaveReceivers;
  if (node.type === "OptionalCallExpression") return false;
  return !isMember(node) || isLibraryExport(node, bindings);
}

/** A step that joins a call is built before the steps ahead of it run. Could nobody tell? */
export function canJoin({ pipe }: Expression, step: PipedStep, context: Context): boolean {
  const { node, feedsOperator } = step;
  if (!pipe || !needsNoReceiver(node, context)) return false;
  const most = pipe.isMethod ? MOST_OPERATORS : context.helpers.mostSteps;
  const givesObservable = feedsOperator === true || isOperator(node, context.bindings);
  if (pipe.steps.length >= most || (pipe.isMethod && !givesObservable)) return false;
  return pipe.isLazy || isSettledStep(node, context);
}

export function startPipe(value: Expression, isMethod = false): PipeCall {
  return { value, steps: [], isMethod, isLazy: true, isBroken: value.isBroken ?? false };
}

export function withStep(call: PipeCall, step: PipedStep, context: Context): Expression {
  const { layout, helpers, bindings } = context;
  const { value, isMethod } = call;
  const steps = [
    ...call.steps,
    { text: asArgument(written(step.node, context), context), comments: step.comments },
  ];
  const subject = isMethod
    ? `${atLeast(value, Binding.Call)}.pipe`
    : helpers.use("pipe", steps.length);
  const items = isMethod ? steps : [{ ...value, text: asArgument(value, context) }, ...steps];
  const isLong = subject.length + layout.list(items, false).length > LINE_WIDTH;
  const isBroken = call.isBroken || (step.isOnOwnLine && (steps.length > 1 || isLong));
  return {
    ...computed(subject + layout.list(items, isBroken), Binding.Call, nameForResultOf(step.node)),
    comments: isMethod ? value.comments : NO_COMMENTS,
    depth: value.depth + 1,
    isBroken,
    hasPipe: true,
    pipe: { ...call, steps, isBroken, isLazy: call.isLazy && isLazy(step.node, bindings) },
  };
}
