// The comments and line breaks between the steps of a pipeline.
import { textOf } from "../../compiler/analyze/source";
import type { Node, Pipeline } from "../../compiler/parse/nodes";
import { leadOf } from "./annotations";
import { range, type Range } from "../../compiler/text/code";
import { LINE_BREAK } from "../../compiler/text/lines";
import type { Context } from "./context";
import type { Comments } from "./layout";

const ACTS_ON_ITS_LINE = /@ts-|\bdisable-(?:next-)?line\b|\bignore\b|__PURE__/;

/** The comments of the head, and then those of each step. */
export function commentsOfParts({ head, steps }: Pipeline, context: Context): Comments[] {
  const { file } = context;
  const parts = [head, ...steps].map(() => ({ above: [] as string[], after: [] as string[] }));
  let { end } = head;
  steps.forEach((step, index) => {
    const gaps = step.test
      ? [gapUpTo(end, step.test, context), gapUpTo(step.test.end, step.body, context)]
      : [gapUpTo(end, step.body, context)];
    const isOnOwnLine = LINE_BREAK.test(textOf(file, range(end, step.body.start)));
    for (const comment of gaps.flatMap((gap) => context.commentsIn(gap))) {
      const endsLine =
        isOnOwnLine &&
        comment.end <= step.start &&
        !LINE_BREAK.test(textOf(file, range(end, comment.start)));
      (endsLine ? parts[index]?.after : parts[index + 1]?.above)?.push(
        context.layout.copy(comment),
      );
    }
    end = step.end;
  });
  return parts;
}

/** The comments between a pipeline and its parentheses. */
export function commentsAround(pipeline: Pipeline, parentheses: Node, context: Context): Comments {
  const { file, layout } = context;
  const above = context.commentsIn(gapUpTo(parentheses.start, pipeline.head, context));
  const after = context.commentsIn(range(pipeline.end, parentheses.end)).map((comment) => {
    const isBelow = LINE_BREAK.test(textOf(file, range(pipeline.end, comment.start)));
    return (isBelow ? "\n" : "") + layout.copy(comment);
  });
  return { above: above.map((comment) => layout.copy(comment)), after };
}

/** A tool reads one of them as being about the line that it is on or above. */
export function hasDirective({ above, after }: Comments): boolean {
  return [...above, ...after].some((comment) => ACTS_ON_ITS_LINE.test(comment));
}

/** An annotation goes with its code. */
export function gapUpTo(start: number, node: Node, { file }: Context): Range {
  return range(start, leadOf(node, file).start);
}
