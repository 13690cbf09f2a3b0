import { isInFunction, type PipelineSite, type StepFacts } from "../../analyze/sites";
import { isNullSafe, type Node, type Pipeline } from "../../parse/nodes";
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
import { from, slot, type Range } from "../../text/code";
import { LINE_BREAK } from "../../text/lines";
import { startsItsHome } from "./ahead";
import { isInTryOfComponent } from "./frameworks";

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
  const start = [`${name} = `, slot(body, assignable(value)), ";"];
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

function canRunAhead(pipeline: Pipeline, context: Context): boolean {
  // The object and key of a target come first.
  if (pipeline.assigns && pipeline.head.type !== "Identifier") return false;
  if (isInTryOfComponent(pipeline)) return false;
  const home = homeOf(pipeline);
  // Outside a function, a loop could become the value of a script or of a do-expression.
  if (!isInFunction(pipeline) || hasBoundComment(context.file, home.node)) return false;
  return startsItsHome(pipeline, home, context);
}
