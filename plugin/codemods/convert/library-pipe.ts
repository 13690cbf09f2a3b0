import { isMember, Step, withoutParentheses, type Node } from "../../compiler/parse/nodes";
import { range } from "../../compiler/text/code";
import { LINE_BREAK } from "../../compiler/text/lines";
import { bareStepFault } from "../../compiler/parse/step-rules";
import type { PipeKind } from "../rules/libraries";
import type { StepRules } from "../rules/steps";
import { separatorOf, splitGap } from "./gaps";
import type { Call } from "./libraries";
import type { Piece, Place } from "./place";
import {
  commentsIn,
  purityMarkOf,
  usesOuterTopic,
  type Source,
} from "../../compiler/analyze/source";

/** `pipe(x, f)` or `x.pipe(f)` as a place, or else why it must stay. */
export function libraryPipe(
  call: Call,
  kind: PipeKind,
  source: Source,
  rules: StepRules,
): Place | string {
  const isMethod = kind !== "function";
  const { callee } = call;
  const parts = isMethod && isMember(callee) ? [callee.object, ...call.arguments] : call.arguments;
  const [head, ...steps] = parts;
  if (call.typeArguments ?? call.typeParameters)
    return "a pipeline has no place for type arguments";
  if (call.arguments.some(({ type }) => type === "SpreadElement")) {
    return "a spread is read before the first step runs";
  }
  if (!head || steps.length === 0) return "it has no step";
  if (head.type === "Super") return "`super` is no value";
  const isNullSafe = call.type === "OptionalCallExpression";
  if (isNullSafe && !(isMethod && isWholeOptionalLink(call))) {
    return "its optional chain skips more than `?|>` would";
  }
  if (steps.length > 1 && purityMarkOf(source, call)) {
    return "its purity mark covers all the steps, and a pipeline's covers only the last";
  }
  for (const [index, step] of steps.entries()) {
    const hazard =
      syntaxHazard(step, source) ??
      rules.receiverHazard(step) ??
      rules.timingHazard(step, steps.slice(0, index), kind);
    if (hazard) return hazard;
  }
  return {
    ...laidOut(call, head, steps, isNullSafe ? "?|>" : "|>", source),
    call,
    offset: isMember(callee) ? callee.property.start : call.start,
    head,
    isNullSafe,
    dropped: isMethod ? undefined : rootOf(callee),
  };
}

/** Why an argument of `pipe` cannot be written as a step. */
function syntaxHazard(step: Node, source: Source): string | undefined {
  if (usesOuterTopic(step)) return "a step uses the topic of the pipeline around it";
  if (step.type === "AwaitExpression" || step.type === "NewExpression") return undefined;
  const bare = new Step(step.start, "|>", step);
  const fault = bareStepFault(bare, source.source, { ...source.settings, proposal: "mixed" });
  return fault ? "a step can never be a function" : undefined;
}

/** `x?.pipe(f)`, with nothing after it that the `?.` would skip too. */
function isWholeOptionalLink(call: Call): boolean {
  if (call.optional || !("optional" in call.callee && call.callee.optional)) return false;
  let link: Node = call;
  while (link.parent?.type === "TSNonNullExpression") link = link.parent;
  const next = link.parent as Node;
  if (next.start !== call.start) return true;
  const goesOn = next.type === "OptionalMemberExpression" || next.type === "OptionalCallExpression";
  return !goesOn || next.optional;
}

/** Each step stays on its line, with the comments around it. */
function laidOut(
  call: Call,
  head: Node,
  callees: Node[],
  firstOperator: string,
  source: Source,
): Pick<Place, "opening" | "steps" | "separator" | "keepsParentheses"> {
  const steps: Piece[] = [];
  let previous = head;
  let separator = " ";
  for (const callee of callees) {
    const gap = splitGap(source, range(previous.end, callee.start));
    steps.push(`${gap.before}${previous === head ? firstOperator : "|>"} ${gap.after}`, { callee });
    previous = callee;
    separator = separatorOf(gap);
  }

  const [start, end] = [range(call.start, head.start), range(previous.end, call.end)];
  const { before, after } = splitGap(source, start);
  const opening = (before + after).replace(/^ /, "");
  const keepsParentheses =
    commentsIn(source, end).length > 0 || LINE_BREAK.test(opening.trimStart());
  if (!keepsParentheses)
    return { opening: opening.trimStart(), steps, separator, keepsParentheses };
  steps.push(splitGap(source, end).before.replace(/(?<=\S) $|^ $/, ""));
  return { opening, steps, separator, keepsParentheses };
}

function rootOf(callee: Node): Node {
  const node = withoutParentheses(callee);
  return isMember(node) ? rootOf(node.object) : node;
}
