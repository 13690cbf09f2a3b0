import type { StepFacts } from "../analyze/sites";
import { SourceFault } from "../parse/fault";
import { isAnonymousFunction, isPrimitiveLiteral, withWrappers, type Node } from "../parse/nodes";
import { contains, type Code } from "../text/code";
import type { Context } from "./context";

/**
 * Gives each closure of a step its own copy of the variable `name`. This is for a step that an
 * arrow cannot wrap whole, because it awaits or yields, where no declaration can be made per turn.
 */
export function rebindClosures(
  { closures, pins }: StepFacts,
  name: string,
  context: Context,
): void {
  const targets = new Set(closures.map(expressionAround));
  for (const target of targets) {
    if (pins.some((pin) => contains(target, pin))) {
      throw new SourceFault(
        "In a loop's header, an object or class cannot both keep the piped value for later and use `await` or `yield`. Move the pipeline into the loop's body.",
        target.start,
      );
    }
    const key = JSON.stringify(inferredName(target) ?? "");
    const code: Code = key === '""' ? ["(", target, ")"] : [`({ [${key}]: `, target, ` })[${key}]`];
    context.edits.replace(target, [`((${name} => `, code, `)(${name}))`]);
  }
}

/** A method, or a function named by a computed key, can only be wrapped with its object. */
function expressionAround(closure: Node): Node {
  if (closure.type === "ObjectMethod") return closure.parent as Node;
  const { parent } = withWrappers(closure);
  const hasComputedName =
    parent?.type === "ObjectProperty" && parent.computed && isAnonymousFunction(closure);
  return hasComputedName ? (parent.parent as Node) : closure;
}

function inferredName(closure: Node): string | undefined {
  const { parent } = withWrappers(closure);
  if (!parent || !isAnonymousFunction(closure)) return undefined;
  if (parent.type === "ObjectProperty") {
    return isPrimitiveLiteral(parent.key)
      ? String((parent.key as { value: unknown }).value)
      : identifierName(parent.key);
  }
  const isAssigned = parent.type === "AssignmentExpression" || parent.type === "AssignmentPattern";
  return isAssigned ? identifierName(parent.left) : undefined;
}

function identifierName(node: Node): string | undefined {
  return node.type === "Identifier" ? node.name : undefined;
}
