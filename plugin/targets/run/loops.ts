import type { PipelineSite, StepFacts } from "../../analyze/sites";
import { allBefore, isStable } from "../../analyze/stability";
import {
  isFunction,
  isNullSafe,
  withWrappers,
  type Node,
  type NodeOf,
  type Pipeline,
} from "../../parse/nodes";
import { commentBefore } from "../../rewrite/comments";
import type { Context } from "../../rewrite/context";
import { hasBoundComment, homeOf } from "../../rewrite/temporaries";
import {
  assignable,
  atLevel,
  computed,
  Level,
  variable,
  writtenValue,
  type Value,
} from "../../rewrite/value";
import { contains, from, slot, type Range } from "../../text/code";
import { LINE_BREAK } from "../../text/lines";

const RUN_STEPS =
  "((value, steps) => { for (const step of steps) value = step(value); return value; })";

/** A `...` step as an expression, which costs a closure on each run. */
export function loopInArrow(body: Node, value: Value, gap: Range[], context: Context): Value {
  const input = [slot(body, atLevel(value, Level.Assignment)), gap];
  const steps = atLevel(writtenValue(body, context), Level.Assignment);
  return computed(from(body, [RUN_STEPS, "(", input, ", ", steps, ")"]), Level.Call);
}

/** A `...` step as a loop that fills a temporary, right after that is declared. */
export function loopAhead(pipeline: Pipeline, body: Node, value: Value, context: Context): Value {
  const { temporaries } = context;
  const home = homeOf(pipeline);
  const name = temporaries.declareIn(home);
  const step = temporaries.claimName();
  const steps = atLevel(writtenValue(body, context), Level.Assignment);
  const start = [` ${name} = `, slot(body, assignable(value)), ";"];
  const loop = [` for (const ${step} of `, steps, `) ${name} = ${step}(${name});`];
  temporaries.runAfterDeclaring(home, from(body, [start, loop]));
  return variable(name);
}

export function isPlainSpread({ step, topics }: StepFacts): boolean {
  return step.spread && !step.test && !step.tap && topics.length === 0;
}

/** How many steps can run ahead of the pipeline's statement. The last of them is a `...` step. */
export function countStepsAhead({ node, steps }: PipelineSite, context: Context): number {
  if (!steps.some(isPlainSpread) || !canRunAhead(node, context)) return 0;
  // A line break that moved with them would push the start of the statement off its line.
  const spansLines = (part: Node | null): boolean =>
    part !== null && LINE_BREAK.test(context.source.slice(part.start, part.end));
  if (spansLines(node.head)) return 0;

  let count = 0;
  for (const [index, facts] of steps.entries()) {
    const { step } = facts;
    if (isNullSafe(step) || spansLines(step.test) || spansLines(step.body)) break;
    if (isPlainSpread(facts)) count = index + 1;
  }
  return count;
}

/** Whether nobody could tell that the pipeline starts before its statement or arrow body does. */
function canRunAhead(pipeline: Pipeline, { file, names }: Context): boolean {
  // The object and key of a target come first, as does the lookup of a name inside `with`.
  if (pipeline.assigns && pipeline.head.type !== "Identifier") return false;
  if (names.mayHaveReceivers) return false;
  // Such a comment may be a purity mark, which would be left without its call.
  const { start } = withWrappers(pipeline);
  if (commentBefore(file, pipeline.start) ?? commentBefore(file, start)) return false;

  const { kind, node } = homeOf(pipeline);
  const isFreeStatement =
    kind === "statement" && isInFunction(node) && !hasBoundComment(file, node);
  const first = kind === "arrow" ? node : isFreeStatement && firstExpressionOf(node);
  if (!first || !contains(first, pipeline)) return false;
  return allBefore(pipeline, first, isStable, names);
}

function firstExpressionOf(statement: Node): Node | null | undefined {
  switch (statement.type) {
    case "ExpressionStatement":
      return statement.expression;
    case "ReturnStatement":
      return statement.argument;
    case "VariableDeclaration":
      return (statement.declarations[0] as NodeOf<"VariableDeclarator">).init;
    default:
      return undefined;
  }
}

/** Elsewhere a loop could become the value of a script or of a do-expression. */
function isInFunction(statement: Node): boolean {
  let node: Node | undefined = statement;
  while (node && !isFunction(node) && node.type !== "DoExpression") node = node.parent;
  return node !== undefined && isFunction(node);
}
