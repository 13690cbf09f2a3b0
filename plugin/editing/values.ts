import type { Projection } from "../compiler/targets/check/projection";
import { range, type Range } from "../compiler/text/code";
import { skipTrivia } from "../compiler/text/trivia";
import type { Syntax } from "./syntax";

/** The expression in a slot of the checked text, without the comments and line breaks it carries. */
export function valueIn(slot: Range, projection: Projection, { file, placeOf }: Syntax): Range {
  const { text, rewritten } = projection;
  const start = skipTrivia(text, slot.start);
  for (let { end } = slot; ;) {
    end = start + text.slice(start, end).trimEnd().length;
    const last = projection.isCopied(end - 1) ? rewritten.sourceStart(end - 1) : -1;
    const comment = file.comments.map(placeOf).find((it) => it.start <= last && last < it.end);
    if (!comment) return range(start, end);
    end -= last + 1 - comment.start;
  }
}
