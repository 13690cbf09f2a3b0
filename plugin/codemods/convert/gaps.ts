// What is left between two arguments once the punctuation of their call is gone.
import { range, type Range } from "../../compiler/text/code";
import { LINE_BREAK } from "../../compiler/text/lines";
import { commentsIn, textOf, type Source } from "../../compiler/analyze/source";

export interface Gap {
  /** Comments and line breaks that belong before the operator. It ends in white space. */
  before: string;
  /** Comments that belong to the next step, with a space after each. */
  after: string;
}

/** `gap` may hold only punctuation, the name `pipe`, white space and comments. */
export function splitGap(source: Source, gap: Range): Gap {
  let before = "";
  let after = "";
  let position = gap.start;
  for (const comment of [...commentsIn(source, gap), range(gap.end, gap.end)]) {
    const between = textOf(source, range(position, comment.start));
    // The last stretch of white space with a break has the indent of what follows.
    const lineBreak = between.split(/\S+/).findLast((space) => LINE_BREAK.test(space));
    if (lineBreak !== undefined || /\S/.test(between) || before === "") {
      before = (before + after).trimEnd() + (lineBreak?.replace(/^[ \t]+/, "") ?? " ");
      after = "";
    }
    if (comment.end > comment.start) after += `${textOf(source, comment)} `;
    position = comment.end;
  }
  return { before, after };
}

/** The white space that `before` ends in, with at most one line break. */
export function separatorOf({ before }: Gap): string {
  return /\r?\n[ \t]*$/.exec(before)?.[0] ?? " ";
}
