// What may be evaluated earlier or later than it is written, with nobody able to tell.
import { textOf } from "../../compiler/analyze/source";
import { allBefore, isQuiet, isStable } from "../../compiler/analyze/stability";
import { isFunction, isMember, unwrap, type Node } from "../../compiler/parse/nodes";
import { contains } from "../../compiler/text/code";
import type { Context } from "./context";
import { isLibraryExport, libraryStepOf } from "../rules/libraries";
import { signaturesOf } from "./signatures";

export type Test = (node: Node, context: Context) => boolean;

/** Evaluating `node` does nothing, and gives an equal value before or after any other code. */
export function isSettled(node: Node, context: Context): boolean {
  return (
    node.type === "Super" ||
    isStable(node, context.file.names) ||
    isLibraryExport(node, context.bindings)
  );
}

/** Evaluating `node` does nothing, though other code may change what it gives. */
export function isUntouched(node: Node, context: Context): boolean {
  return (
    isQuiet(node, context.file.names) || isSettled(node, context) || isPlainPath(node, context)
  );
}

/** Such as `a.b?.c`, where the types show no getter. It is taken to have none. */
export function isPlainPath(node: Node, { conventions, file }: Context): boolean {
  return isMember(node) && conventions.plainPaths?.has(textOf(file, node)) === true;
}

/** Like `isSettled`, for a step that may be built by a call. */
export function isSettledStep(step: Node, context: Context): boolean {
  const node = unwrap(step);
  if (node.type !== "CallExpression") return isSettled(node, context);
  const onlyBuilds =
    libraryStepOf(node, context.bindings) !== undefined || onlyGivesAFunction(node.callee, context);
  const builder = unwrap(node.callee);
  return (
    onlyBuilds &&
    isSettledStep(builder, context) &&
    node.arguments.every((argument) => isSettled(argument, context))
  );
}

/** A function of this file, such as `(n) => (x) => x * n`. */
function onlyGivesAFunction(callee: Node, context: Context): boolean {
  const builder = signaturesOf(callee, context).at(-1);
  if (!builder || !isFunction(builder) || builder.async || builder.generator) return false;
  if (!builder.params.every(({ type }) => type === "Identifier")) return false;
  const [statement] = builder.body.type === "BlockStatement" ? builder.body.body : [];
  const result = statement?.type === "ReturnStatement" ? statement.argument : builder.body;
  return Boolean(result && isFunction(unwrap(result)));
}

/** Whether all that `root` evaluates before `target` passes `test`, and `target` is never skipped. */
export function allBeforePass(target: Node, root: Node, test: Test, context: Context): boolean {
  const passes = (node: Node): boolean => {
    if (!contains(node, target)) return test(node, context);
    // Before the right side of `a.b = …`, only `a` is evaluated.
    const left = node.type === "AssignmentExpression" ? unwrap(node.left) : undefined;
    if (!left || !isMember(left)) return test(node, context);
    return test(left.object, context) && (!left.computed || test(left.property, context));
  };
  return allBefore(target, root, passes, context.file.names);
}
