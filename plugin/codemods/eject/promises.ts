import { keyOf } from "../../compiler/analyze/bindings";
import type { Source } from "../../compiler/analyze/source";
import { isMember, unwrap, type Node } from "../../compiler/parse/nodes";

const MAKES_A_PROMISE = new Set(["resolve", "reject", "all", "allSettled", "any", "race"]);
const GIVES_A_PROMISE = new Set(["then", "catch", "finally"]);

/** Whether the text alone shows that an expression gives a promise. */
export function isPromise(expression: Node, file: Source): boolean {
  const isGlobal = (node: Node, name: string): boolean =>
    node.type === "Identifier" && node.name === name && file.names.isGlobal(name);
  const node = unwrap(expression);
  if (node.type === "NewExpression") return isGlobal(node.callee, "Promise");
  if (node.type !== "CallExpression" && node.type !== "OptionalCallExpression") return false;
  const { callee } = node;
  if (!isMember(callee)) return callee.type === "Import" || isGlobal(callee, "fetch");
  const method = (!callee.computed && keyOf(callee.property)) || "";
  return isGlobal(callee.object, "Promise")
    ? MAKES_A_PROMISE.has(method)
    : GIVES_A_PROMISE.has(method) && isPromise(callee.object, file);
}
