import type { StepFacts } from "../../analyze/sites";
import { isListItem } from "../../analyze/usage";
import { isSoloAwait, type Node } from "../../parse/nodes";
import { range, type Range } from "../../text/code";
import { LINE_BREAK } from "../../text/lines";

const ENDS_IN_INDENT = /[\r\n][ \t]*?(\t| {2})$/;

/** The comments and line breaks before a step that has the value so far nested in it. */
export interface NestedGap {
  facts: StepFacts;
  gap: Range[];
}

/**
 * Adds a level to each gap for each call around it that starts a line with its argument. `gaps` are
 * those of one expression, from the inside out, and are already a part of its code.
 */
export function indentNested(gaps: NestedGap[], head: Node, source: string): void {
  if (gaps.length < 2) return;
  const textOf = ({ start, end }: Range): string => source.slice(start, end);
  // The later lines of an operand are copied as they are, and would be left behind.
  const operands = [head, ...gaps.map(({ facts }) => facts.step.body)];
  if (operands.some((operand) => LINE_BREAK.test(textOf(operand)))) return;

  let depth = 0;
  for (const { facts, gap } of gaps.toReversed()) {
    const last = gap.at(-1) as Range;
    const unit = ENDS_IN_INDENT.exec(textOf(last))?.[1];
    if (!unit) continue;
    const isArgument = facts.step.bare
      ? !isSoloAwait(facts.step.body)
      : facts.topics.every(isListItem);
    const opensLine = isArgument && gap.every((part) => textOf(part).trim() === "");
    for (let level = 0; level < depth; level++) gap.push(range(last.end - unit.length, last.end));
    if (opensLine) depth++;
  }
}
