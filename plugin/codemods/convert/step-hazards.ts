import { forEachTarget } from "../../compiler/analyze/names";
import { isStable } from "../../compiler/analyze/stability";
import { isFunction, isMember, Step, unwrap, type Node } from "../../compiler/parse/nodes";
import { bareStepFault } from "../../compiler/parse/step-rules";
import type { Bindings } from "../../compiler/analyze/bindings";
import { isConvertiblePackage } from "./libraries";
import {
  functionAround,
  isReference,
  someIn,
  usesOuterTopic,
  type Source,
} from "../../compiler/analyze/source";

/**
 * Why an argument of `pipe` would not mean the same as a step. One that `comesLater` was evaluated
 * before the first step ran, and would now be evaluated after it.
 */
export function stepHazard(
  step: Node,
  comesLater: boolean,
  source: Source,
  bindings: Bindings,
): string | undefined {
  const inner = unwrap(step);
  if (usesOuterTopic(step)) return "a step uses the topic of the pipeline around it";
  if (inner.type === "OptionalCallExpression") return "a step is an optional chain";
  if (isMember(inner) && !ignoresReceiver(inner, source, bindings)) {
    return "a step is a method, which would gain a `this`";
  }
  const needsOnlyParentheses = step.type === "AwaitExpression" || step.type === "NewExpression";
  const bare = new Step(step.start, "|>", step);
  if (
    !needsOnlyParentheses &&
    bareStepFault(bare, source.source, { ...source.settings, proposal: "mixed" })
  ) {
    return "a step can never be a function";
  }
  if (!comesLater) return undefined;

  const evaluates = (test: (node: Node) => boolean): boolean =>
    someIn(step, test, (node) => !isFunction(node));
  if (evaluates(hasEffect))
    return "a later step awaits, yields or assigns before the first one runs";
  if (evaluates((node) => mayChangeInACall(node, source, bindings))) {
    return "a later step reads a variable that an earlier one may change";
  }
  return undefined;
}

/** A function of a module, of the library or of a standard global. */
function ignoresReceiver(member: Node, { names }: Source, bindings: Bindings): boolean {
  const imported = bindings.importOf(member);
  return (imported && isConvertiblePackage(imported.specifier)) || isStable(member, names);
}

function hasEffect(node: Node): boolean {
  switch (node.type) {
    case "AwaitExpression":
    case "YieldExpression":
    case "AssignmentExpression":
    case "UpdateExpression":
      return true;
    case "UnaryExpression":
      return node.operator === "delete";
    default:
      return node.type === "Pipeline" && node.assigns;
  }
}

/** A variable that some other function than the reader's assigns. */
function mayChangeInACall(node: Node, source: Source, bindings: Bindings): boolean {
  if (!isReference(node) || source.names.isStable(node.name)) return false;
  const binding = bindings.of(node);
  const reader = functionAround(node);
  let isAssigned = source.names.mayHaveReceivers;
  for (const writer of source.nameNodes) {
    forEachTarget(targetOf(writer), (target) => {
      if (!isReference(target) || target.name !== node.name) return;
      isAssigned ||= bindings.of(target) === binding && functionAround(target) !== reader;
    });
  }
  return isAssigned;
}

function targetOf(node: Node): Node | undefined {
  if (node.type === "UpdateExpression") return node.argument;
  if (node.type === "Pipeline") return node.head;
  return "left" in node ? node.left : undefined;
}
