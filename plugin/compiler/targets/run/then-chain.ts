import { subjectOf, type Link, type ThenChain, type ThenStep } from "../../analyze/then-chains";
import { usageOf } from "../../analyze/usage";
import { isMember, type Node } from "../../parse/nodes";
import type { Context } from "../../rewrite/context";
import { replaceSite } from "../../rewrite/placement";
import { atLevel, computed, Level, valueOf, variable, type Value } from "../../rewrite/value";
import { from, range, type Code, type Range } from "../../text/code";
import { skipTrivia, triviaIn } from "../../text/trivia";
import { Evaluation } from "./evaluation";
import { isDroppableChain, takeMarkOfSite } from "./purity";
import { unnamed, type Stops } from "./stops";

// Coverage tools count no branch in a chain as it is written. This stands only before our own code,
// and on each branch, as Oxc keeps it nowhere else in an expression.
const UNCOUNTED = "/* istanbul ignore next */ ";
const SKIPPED = `${UNCOUNTED}void 0`;

/** The temporaries for a step's `then` and its argument, which all steps of a chain share. */
interface Shared {
  method?: string;
  argument?: string;
}

/**
 * The chain is taken apart up to its last then-step, as each `?.` before that must be able to skip
 * it. What follows the last step stays as it is written.
 */
export function lowerThenChain(
  { node, links, steps }: ThenChain,
  context: Context,
  stops?: Stops,
): void {
  const evaluation = stops ?? new Evaluation(node, context);
  const lastStep = links.findLastIndex((link) => steps.has(link));
  let value = valueOf(subjectOf(links[0] as Link), context);
  let receiver: Value | null = null;
  const shared: Shared = {};
  const mark = takeMarkOfSite(node, context);
  const isDroppable = mark !== "" && !stops && isDroppableChain(node, context);
  if (isDroppable) evaluation.useLocals();

  for (let index = 0; index <= lastStep; index++) {
    const link = links[index] as Link;
    const isOptional = link.type !== "TSNonNullExpression" && link.optional;
    const step = steps.get(link);
    stops?.reach(subjectOf(link).end);
    if (stops && step) {
      // The test for null is the step's stop, and so belongs on its line.
      value = stops.hold(value);
      stops.keep(gapBeforeThen(step, context));
    }
    if (isOptional && receiver)
      value = evaluation.store(value, (shared.method ??= evaluation.newTemporary()));
    if (isOptional) value = evaluation.holdUnlessNullish(value);

    if (step) {
      const callMark = index === lastStep && !isDroppable ? mark : "";
      const applyStep = stops ? applyThenAtOnce : applyThen;
      value = applyStep(step, evaluation.hold(value), callMark, shared, evaluation, context);
      index++;
    } else if (receiver && link.type === "OptionalCallExpression") {
      value = callWithReceiver(link, value, receiver, evaluation, context);
      receiver = null;
    } else {
      if (isMember(link) && isCalledOptionally(links, index)) {
        receiver = value = evaluation.hold(value);
      }
      value = computed([atLevel(value, Level.Call), withoutQuestionDot(link, context)], Level.Call);
    }
  }

  const tail = range((links[lastStep + 1] as Link).end, node.end);
  const usage = usageOf(node);
  if (usage === "callee" || usage === "delete") {
    stops?.reach(tail.start);
    // Here the chain has to stay a chain: a reference for `this` or `delete`, or one to join.
    const thunk = computed(["() => ", evaluation.hold(value).code], Level.Assignment);
    value = computed(["(", evaluation.finish(thunk, SKIPPED).code, ")?.()", tail], Level.Call);
  } else {
    if (tail.start < tail.end)
      value = computed([atLevel(value, Level.Call), tail], Level.Assignment);
    stops?.reach(node.end);
    value = evaluation.enclose(evaluation.finish(stops?.assigned(value) ?? value, SKIPPED), mark);
  }
  replaceSite(node, value, context);
}

function applyThen(
  then: ThenStep,
  subject: Value,
  mark: string,
  shared: Shared,
  evaluation: Evaluation,
  context: Context,
): Value {
  const { member, call, argument } = then;
  const method = (shared.method ??= evaluation.newTemporary());
  evaluation.keep(gapBeforeThen(then, context));
  evaluation.run(from(member.property, [method, " = ", subject.code, ".", member.property]));
  evaluation.keep(gapBeforeArgument(then, context));

  const written = valueOf(argument, context);
  const step = isStepName(argument, written)
    ? written
    : evaluation.store(written, (shared.argument ??= evaluation.newTemporary()));
  evaluation.keep(triviaIn(context.source, argument.end, call.end));
  return callEither(then, { read: method, method, subject, step, mark }, context);
}

/** `applyThen` without a comma operator, so that the step is one stop in a debugger. */
function applyThenAtOnce(
  then: ThenStep,
  subject: Value,
  mark: string,
  shared: Shared,
  evaluation: Evaluation,
  context: Context,
): Value {
  const { member, call, argument } = then;
  const method = (shared.method ??= evaluation.newTemporary());
  const written = valueOf(argument, context);
  const isName = isStepName(argument, written);
  const step = isName ? written : variable((shared.argument ??= evaluation.newTemporary()));
  const read = [
    ["[", method, " = ", subject.code, ".", member.property, isName ? "" : ", "],
    gapBeforeArgument(then, context),
    isName ? "" : [step.code, " = ", unnamed(written)],
    [triviaIn(context.source, argument.end, call.end), "][0]"],
  ];
  return callEither(then, { read, method, subject, step, mark }, context);
}

/** `read` gives the value's `then`, and leaves it in `method`. */
function callEither(
  { member, call }: ThenStep,
  parts: { read: Code; method: string; subject: Value; step: Value; mark: string },
  context: Context,
): Value {
  const { read, method, subject, step, mark } = parts;
  const asMethod = apply(method, subject.code, step.code, context);
  const asStep = [step.code, typeArgumentsOf(call) ?? "", "(", subject.code, ")"];
  const branches = [UNCOUNTED, mark, asMethod, " : ", UNCOUNTED, asStep];
  const code = ["typeof ", read, ' === "function" ? ', branches];
  return computed(from(range(member.property.start, call.end), code), Level.Assignment);
}

/** A name that may be written in both branches. */
function isStepName(argument: Node, written: Value): boolean {
  return argument.type === "Identifier" && written.stable && !written.reference;
}

function gapBeforeThen({ member }: ThenStep, { source }: Context): Range[] {
  return triviaIn(source, member.object.end, member.property.start);
}

function gapBeforeArgument({ member, call, argument }: ThenStep, { source }: Context): Range[] {
  const types = typeArgumentsOf(call);
  const last = triviaIn(source, (types ?? member).end, argument.start);
  return types ? [...triviaIn(source, member.end, types.start), ...last] : last;
}

function isCalledOptionally(links: Link[], index: number): boolean {
  let next = index + 1;
  while (links[next]?.type === "TSNonNullExpression") next++;
  const link = links[next];
  return link?.type === "OptionalCallExpression" && link.optional;
}

function callWithReceiver(
  call: Link,
  callee: Value,
  receiver: Value,
  evaluation: Evaluation,
  context: Context,
): Value {
  const { source } = context;
  const { end } = subjectOf(call);
  const types = typeArgumentsOf(call);
  const open = skipTrivia(source, types?.end ?? skipTrivia(source, end) + "?.".length);
  evaluation.keep(triviaIn(source, end, types?.start ?? open));
  if (types) evaluation.keep(triviaIn(source, types.end, open));
  const method = types ? [callee.code, types] : callee.code;
  return computed(apply(method, receiver.code, range(open + 1, call.end - 1), context), Level.Call);
}

// Not `method.call(…)`: a proxy would see that read, and a function may have a `call` of its own.
function apply(method: Code, receiver: Code, argumentList: Code, { names }: Context): Code {
  return names.isGlobal("Reflect") && names.hasStableMembers("Reflect")
    ? ["Reflect.apply(", method, ", ", receiver, ", [", argumentList, "])"]
    : [`(${UNCOUNTED}() => {}).call.call(`, method, ", ", receiver, ", ", argumentList, ")"];
}

function withoutQuestionDot(link: Link, { source }: Context): Code {
  const { end } = subjectOf(link);
  if (link.type === "TSNonNullExpression" || !link.optional) return range(end, link.end);
  const token = skipTrivia(source, end);
  const keepsDot = isMember(link) && !link.computed;
  return [range(end, token), range(token + (keepsDot ? 1 : 2), link.end)];
}

function typeArgumentsOf(call: Node): Node | null | undefined {
  return call.type === "OptionalCallExpression"
    ? (call.typeArguments ?? call.typeParameters)
    : null;
}
