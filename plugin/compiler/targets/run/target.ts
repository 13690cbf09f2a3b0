import { isStable } from "../../analyze/stability";
import { unwrap, type Node } from "../../parse/nodes";
import type { Context } from "../../rewrite/context";
import { computed, Level, valueOf, type Value } from "../../rewrite/value";
import { range, type Code } from "../../text/code";
import type { Evaluation } from "./evaluation";

/** The target of `|>=`, to be written and read, with its object and key evaluated once. */
export function holdTarget(
  target: Node,
  evaluation: Evaluation,
  context: Context,
): { written: Code; read: Value } {
  const inner = unwrap(target);
  if (inner.type !== "MemberExpression") return { written: target, read: valueOf(inner, context) };

  const { object, property } = inner;
  // Svelte sees a change only if the target starts with the name. Nothing runs between its two reads.
  const keepsNames =
    context.file.hasLiveNames === true &&
    object.type === "Identifier" &&
    (!inner.computed || property.type === "Identifier" || canRepeat(property, context));
  const hold = (part: Node): Code =>
    keepsNames || canRepeat(part, context)
      ? part
      : evaluation.holdApart(valueOf(part, context)).code;
  const heldObject = hold(object);
  const key = inner.computed ? hold(property) : property;
  const read = inner.computed ? [heldObject, "[", key, "]"] : [heldObject, ".", key];
  return {
    // The comments and types around the parts are written once, here.
    written: [
      range(target.start, object.start),
      heldObject,
      range(object.end, property.start),
      key,
      range(property.end, target.end),
    ],
    read: { ...computed(read, Level.Call), reference: true },
  };
}

function canRepeat(part: Node, { names, source }: Context): boolean {
  switch (part.type) {
    case "ThisExpression":
    case "Super":
      return true;
    case "Identifier":
      return isStable(part, names);
    case "NumericLiteral":
    case "StringLiteral":
      return (
        part.parent?.start !== part.start && !source.slice(part.start, part.end).includes("\\")
      );
    default:
      return false;
  }
}
