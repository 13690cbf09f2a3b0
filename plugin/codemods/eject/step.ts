import type { StepFacts } from "../../compiler/analyze/sites";
import { isSoloAwait, unwrap, type Node } from "../../compiler/parse/nodes";
import { range } from "../../compiler/text/code";
import { isUnderMark } from "./annotations";
import { applyFunction, type FunctionStep } from "./calls";
import type { Context } from "./context";
import {
  asArgument,
  atLeast,
  Binding,
  computed,
  isLiteral,
  written,
  type Expression,
} from "./expression";
import { consumerOf, holdingFor, outlives } from "./holding";
import { LINE_WIDTH, merged, NO_COMMENTS, type Replacement } from "./layout";
import { filled, filledArgument } from "./nesting";
import { allBeforePass, isPlainPath, isSettled, isUntouched, type Test } from "./order";
import { startPipe, withStep } from "./pipe-call";
import type { Plan } from "./plan";

/** A step of a pipeline, with what stands around it. Its `node` is its body. */
export interface WrittenStep extends FunctionStep {
  facts: StepFacts;
}

/** The step applied to `input`, apart from any skip. */
export function applyStep(current: WrittenStep, input: Expression, plan: Plan): Expression {
  const { context } = plan;
  const { facts, hint, comments } = current;
  const { step, topics } = facts;
  const [topic] = topics;
  const consumer = topic && topics.length === 1 ? consumerOf(topic) : undefined;
  // A guard narrows only what is written in its call, and promises that it stays as it was.
  const isFirstArgument = step.bare || (consumer?.index === 0 && topic?.parent === step.body);
  let value = hint.isGuard && isFirstArgument ? { ...input, isSettled: true } : input;
  if (!canStandInStep(value, facts, context))
    value = plan.hold(input, holdingFor(input, hint, consumer, context));
  else if (step.test || step.tap || topics.length > 1) value = plan.bare(input);
  if (!step.test && !step.tap) return applyBody(current, value, plan);

  const result = applyBody(
    { ...current, comments: NO_COMMENTS, isOnOwnLine: false, isConditional: step.test !== null },
    value,
    plan,
  );
  const test = step.test && withTopics(step.test, facts, value, context);
  if (!step.tap) return { ...choice(test as Expression, result, value, context), comments };
  plan.run({ ...result, comments }, test?.text);
  return value;
}

/** Whether nobody could tell that `value` is evaluated inside the step instead of before it. */
function canStandInStep(value: Expression, facts: StepFacts, context: Context): boolean {
  const { step, topics, closures } = facts;
  if (closures.length > 0) return outlives(value, step, context);
  const isRepeated =
    step.test !== null || step.tap || topics.length > 1 || (step.spread && topics.length > 0);
  if (isRepeated && !value.isName) return false;
  // TypeScript refuses a test whose outcome the syntax gives away.
  if (context.isTypeScript && isLiteral(value) && topics.some(isTested)) return false;
  if (isRepeated ? value.isFixed : value.isSettled) return true;
  if (step.tap || (step.test && !onlyTests(step.test, value, context))) return false;
  if (step.bare) return !step.test || isUntouched(step.body, context);

  if (!value.isQuiet && topics.some((topic) => isUnderMark(topic, step, context.file)))
    return false;
  const test: Test = value.isQuiet ? isOnlyReading : isSettled;
  return topics.every(
    (topic) => topic.start < step.body.start || allBeforePass(topic, step.body, test, context),
  );
}

function isTested({ parent }: Node): boolean {
  return /^(?:Logical|Conditional|Unary)Expression$/.test(parent?.type ?? "");
}

function isOnlyReading(node: Node, context: Context): boolean {
  return node.type === "TopicReference" || isUntouched(node, context);
}

/** An operator may call `valueOf`, which is taken to change no plain property. */
function onlyTests(test: Node, value: Expression, context: Context): boolean {
  if (isOnlyReading(test, context)) return true;
  if (!value.node || !isPlainPath(value.node, context)) return false;
  const node = unwrap(test);
  if (node.type === "UnaryExpression")
    return node.operator !== "delete" && onlyTests(node.argument, value, context);
  const isOperation = node.type === "BinaryExpression" || node.type === "LogicalExpression";
  return isOperation && [node.left, node.right].every((side) => onlyTests(side, value, context));
}

function applyBody(current: WrittenStep, value: Expression, plan: Plan): Expression {
  const { context } = plan;
  const { facts, node: body, comments } = current;
  const { step, topics } = facts;
  if (step.bare && !step.spread && !isSoloAwait(body)) return applyFunction(current, value, plan);

  let result: Expression | undefined;
  const [topic] = topics;
  if (step.spread) result = throughSteps(facts, value, context);
  else if (isSoloAwait(body)) {
    const { name, comments, depth } = value;
    result = {
      ...computed(`await ${atLeast(value, Binding.Unary)}`, Binding.Unary, name),
      comments,
      depth,
    };
  } else if (topic && topics.length === 1)
    result = filledArgument(body, topic, value, current.isOnOwnLine, context);
  result ??= withTopics(body, facts, value, context);
  return { ...result, pipe: undefined, comments: merged(result.comments, comments) };
}

function withTopics(part: Node, facts: StepFacts, value: Expression, context: Context): Expression {
  const isInPart = ({ start, end }: Node): boolean => part.start <= start && end <= part.end;
  // With a name where the topic was, `a < % > (b)` would read as a call with type arguments.
  const risky =
    context.file.hasTypes && facts.hasGreaterThan ? facts.lessThans.filter(isInPart) : [];
  const parentheses = risky
    .filter(({ end }) => />\s*[(`\n%^@#]/.test(context.file.source.slice(end, part.end)))
    .flatMap(({ start, end }): Replacement[] => [
      { ...range(start, start), text: "(" },
      { ...range(end, end), text: ")" },
    ]);
  return filled(part, facts.topics.filter(isInPart), value, context, parentheses);
}

function throughSteps(facts: StepFacts, value: Expression, context: Context): Expression {
  const { body } = facts.step;
  const listed = facts.topics.length === 0 ? listedSteps(body, context) : undefined;
  if (listed) {
    // Like the list, a call builds all its steps before it runs one.
    return listed.reduce(
      (call, node, index) =>
        withStep(
          (index > 0 && call.pipe) || startPipe(call),
          { node, comments: NO_COMMENTS, isOnOwnLine: false },
          context,
        ),
      value,
    );
  }
  const steps =
    facts.topics.length > 0
      ? withTopics(body, facts, { ...value, comments: NO_COMMENTS }, context)
      : written(body, context);
  const text = `${context.helpers.use("through")}(${asArgument(value, context)}, ${asArgument(steps, context)})`;
  return { ...computed(text, Binding.Call), comments: value.comments, depth: value.depth + 1 };
}

/** The steps of `...[f, g]`, which infer best one by one. */
function listedSteps(body: Node, context: Context): Node[] | undefined {
  if (body.type !== "ArrayExpression" || context.commentsIn(body).length > 0) return undefined;
  const steps = body.elements.filter(
    (step): step is Node => step !== null && step.type !== "SpreadElement",
  );
  return steps.length === body.elements.length && steps.length <= context.helpers.mostSteps
    ? steps
    : undefined;
}

function choice(
  test: Expression,
  result: Expression,
  otherwise: Expression,
  { layout }: Context,
): Expression {
  const condition = atLeast(test, Binding.Binary);
  const branches = [`? ${atLeast(result, Binding.Assignment)}`, `: ${otherwise.text}`];
  const flat = [condition, ...branches].join(" ");
  const text = flat.length > LINE_WIDTH ? condition + layout.nested(branches) : flat;
  return { ...computed(text, Binding.Assignment, result.name), depth: 1, isBroken: text !== flat };
}
