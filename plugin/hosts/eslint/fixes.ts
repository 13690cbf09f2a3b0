import type { Rule } from "eslint";
import { carryBack, type OurText } from "../../codemods/guard";
import type { Projection } from "../../compiler/targets/check/projection";
import { applyEdits } from "../../compiler/text/changes";
import { range, type Range } from "../../compiler/text/code";

/** A fix of our text as a fix of the source, if it means the same there. */
export function fixInSource(fix: Rule.Fix, ours: OurText): Rule.Fix | undefined {
  const span = range(...fix.range);
  const { edits } = carryBack(ours, [{ ...span, text: fix.text }]);
  if (!edits?.length) return undefined;

  const parts = [...edits, ...claimedBy(span, ours.projection)];
  const start = Math.min(...parts.map((part) => part.start));
  const end = Math.max(...parts.map((part) => part.end));
  const { source } = ours.projection;
  const edited = applyEdits(source, edits);
  return { range: [start, end], text: edited.slice(start, end + edited.length - source.length) };
}

/** A rule may claim more text than it changes, as ESLint makes no two overlapping fixes in one pass. */
function claimedBy(span: Range, projection: Projection): Range[] {
  const exact = projection.exactSource(span);
  if (exact) return [exact];
  return [...projection.rewritten.segments]
    .filter(({ at, length }) => at < span.end && span.start < at + length)
    .map(({ at, length, start, end, copied }) =>
      copied
        ? range(start + Math.max(0, span.start - at), end - Math.max(0, at + length - span.end))
        : range(start, end),
    );
}
