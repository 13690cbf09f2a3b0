import { refuseFormatting, type Subject } from "../codemods/guard";
import { indentationAt, linesMovedAlong } from "../codemods/indentation";
import { applyEdits, offsetAfter, type Edit } from "../compiler/text/changes";
import { contains } from "../compiler/text/code";
import type { Syntax } from "./syntax";

/**
 * The edits of a formatter on the shape text, in the source. It knows no pipes, so a pipeline keeps
 * its layout, and moves as a whole with the line that it starts on.
 */
export function layoutEdits(subject: Subject, syntax: Syntax, asked: readonly Edit[]): Edit[] {
  const { shape, file } = syntax;
  const { source } = subject;
  const { slots } = shape.projection.rewritten;
  const outside = asked
    .filter(({ start, end }) => !slots.some((slot) => slot.start < end && start < slot.end))
    .flatMap((edit) => shape.editsToSource([edit]) ?? []);
  // Without a tree of the source, only a change of spaces is sure to be harmless.
  if (file.source !== source || file.faults.length > 0) {
    return outside.filter(({ start, end, text }) =>
      /^[ \t]*$/.test(source.slice(start, end) + text),
    );
  }
  const isHarmless = (edits: Edit[]): boolean =>
    !refuseFormatting(subject, applyEdits(source, edits));
  const all = withStepsMoved(source, syntax, outside);
  if (isHarmless(all)) return all;
  const kept = harmlessAmong(outside, [], isHarmless);
  const moved = withStepsMoved(source, syntax, kept);
  return isHarmless(moved) ? moved : kept;
}

/** Adds to `kept` all of `edits` that it can, by halves. */
function harmlessAmong(
  edits: Edit[],
  kept: Edit[],
  isHarmless: (edits: Edit[]) => boolean,
): Edit[] {
  if (isHarmless([...kept, ...edits])) return [...kept, ...edits];
  if (edits.length <= 1) return kept;
  const half = edits.length >> 1;
  const first = harmlessAmong(edits.slice(0, half), kept, isHarmless);
  return harmlessAmong(edits.slice(half), first, isHarmless);
}

function withStepsMoved(source: string, { pipelines }: Syntax, edits: Edit[]): Edit[] {
  const all = [...edits];
  const outermost = pipelines
    .map(({ node }) => node)
    .filter((node) => source.slice(node.start, node.end).includes("\n"))
    .filter((node, _, list) => !list.some((other) => other !== node && contains(other, node)));
  let made = [...all];
  let formatted = applyEdits(source, made);
  let lastEnd = 0;
  for (const node of outermost) {
    // It may start on the last line of the one before it.
    if (source.lastIndexOf("\n", node.start) < lastEnd) {
      made = [...all];
      formatted = applyEdits(source, made);
    }
    const indentation = indentationAt(formatted, offsetAfter(made, node.start, "after"));
    all.push(...linesMovedAlong(source, node, node, indentation));
    lastEnd = node.end;
  }
  return all.sort((a, b) => a.start - b.start);
}
