import { hasPins, isInFunction, type PipelineSite } from "../../analyze/sites";
import { isQuiet } from "../../analyze/stability";
import { usageOf } from "../../analyze/usage";
import { isMember, isWrapper, unwrap, withWrappers, type Node, type Step } from "../../parse/nodes";
import type { Context } from "../../rewrite/context";
import { markBefore, takeMark } from "../../rewrite/marks";
import { withMark, type Value } from "../../rewrite/value";

/**
 * Takes the purity mark that is meant for the last call of a pipeline or then-chain. Left in front,
 * it would fall on whatever the output starts with.
 */
export function takeMarkOfSite(site: Node, context: Context): string {
  if (!context.hasMarks) return "";
  // Before a head that calls something, the mark is the head's.
  const isOwn = site.type !== "Pipeline" || (!site.assigns && isQuiet(site.head, context.names));
  let mark = isOwn ? takeMark(site, context) : "";

  const outer = withWrappers(site);
  const goesOn = outer.parent && isMember(outer.parent) && outer.parent.object === outer;
  if (goesOn || usageOf(site) === "callee") return mark;
  for (let node = site; node !== outer; node = node.parent as Node) {
    if (node.parent?.start !== node.start) mark += takeMark(node.parent as Node, context);
  }
  return mark;
}

/** Puts a mark from `takeMarkOfSite` on the call of the last step. */
export function markLastCall(mark: string, step: Step, result: Value, { edits }: Context): Value {
  // The call of a `do` step is never used, so with a mark it would always be dropped.
  if (step.tap) return result;
  if (!step.test) return withMark(mark, result);
  edits.replace(step.body, [mark, step.body]);
  return result;
}

/** Whether a value in the place of `topic` would be dropped along with a call that has a mark. */
export function isUnderMark(topic: Node, body: Node, context: Context): boolean {
  if (!context.hasMarks) return false;
  for (let node = topic; node !== body.parent; node = node.parent as Node) {
    const isArgument = isCall(node) && topic.start >= node.callee.end;
    if (!isArgument && markBefore(node, context)) return true;
  }
  return false;
}

/**
 * Whether a bundler would drop all of the pipeline if it were written by hand. Writing to a
 * temporary would keep it in the bundle.
 */
export function isDroppablePipeline(
  { node, steps, pins }: PipelineSite,
  isLastMarked: boolean,
  context: Context,
): boolean {
  if (!context.hasMarks || node.assigns || pins.length > 0 || isInFunction(node)) return false;
  const isMarked = (part: Node): boolean =>
    (isLastMarked && part === node.steps.at(-1)?.body) || markBefore(part, context) !== undefined;
  return (
    [node.head, ...node.steps.map(({ body }) => body)].some(isMarked) &&
    isDroppable(node.head, context) &&
    steps.every(({ step: { test, spread, bare, body } }) => {
      if (spread || (test && !isDroppable(test, context))) return false;
      return bare ? isMarked(body) : isDroppable(body, context, isMarked(body));
    })
  );
}

/** The same for a then-chain that has a mark, which covers all but its last arguments. */
export function isDroppableChain(chain: Node, context: Context): boolean {
  const last = unwrap(chain);
  if (!isCall(last) || usageOf(chain) !== "value" || isInFunction(chain)) return false;
  const isRead = (node: Node): boolean =>
    isMember(node) && !node.computed ? isRead(node.object) : isDroppable(node, context);
  return last.arguments.every(isRead) && !hasPins(chain);
}

function isDroppable(node: Node, context: Context, isMarked = false): boolean {
  const all = (parts: (Node | null)[]): boolean =>
    parts.every((part) => !part || isDroppable(part, context));
  const hasMark = isMarked || markBefore(node, context) !== undefined;
  if (isWrapper(node)) return isDroppable(node.expression, context, hasMark);
  if (isCall(node)) return hasMark && all(node.arguments);
  switch (node.type) {
    case "TopicReference":
      return true;
    case "ArrayExpression":
      return all(node.elements);
    case "ObjectExpression":
      return all(node.properties);
    case "ObjectProperty":
      return !node.computed && all([node.value]);
    default:
      return isQuiet(node, context.names);
  }
}

function isCall(node: Node): node is Extract<Node, { callee: Node; arguments: Node[] }> {
  return (
    node.type === "CallExpression" ||
    node.type === "OptionalCallExpression" ||
    node.type === "NewExpression"
  );
}
