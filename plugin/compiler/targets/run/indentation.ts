import type { StepFacts } from "../../analyze/sites";
import { isListItem } from "../../analyze/usage";
import { isSoloAwait, type Node } from "../../parse/nodes";
import { range, type Range } from "../../text/code";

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
  // The later lines of an operand are copied as they are, and would be left behind.
  if (spansLines(head, source) || gaps.some(({ facts }) => spansLines(facts.step.body, source)))
    return;

  let depth = 0;
  for (const { facts, gap } of gaps.reverse()) {
    const { start, end } = gap.at(-1) as Range;
    const unit = source.endsWith("\t", end) ? 1 : source.endsWith("  ", end) ? 2 : 0;
    if (unit === 0) continue;
    const { bare, body } = facts.step;
    const isArgument = bare ? !isSoloAwait(body) : facts.topics.every(isListItem);
    // A gap with a comment follows the argument.
    const opensLine = isArgument && gap.length === 1 && source.slice(start, end).trim() === "";
    for (let level = 0; level < depth; level++) gap.push(range(end - unit, end));
    if (opensLine) depth++;
  }
}

function spansLines({ start, end }: Range, source: string): boolean {
  for (let at = start; at < end; at++) if (source[at] === "\n") return true;
  return false;
}
