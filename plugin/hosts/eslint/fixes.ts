import type { Rule } from "eslint";
import { carryBack, type OurText } from "../../codemods/guard";
import type { Projection } from "../../compiler/targets/check/projection";
import { applyEdits, type Edit } from "../../compiler/text/changes";
import { range, type Range } from "../../compiler/text/code";

/** Fixes of our text as fixes of the source, for those that mean the same there. */
export function fixesInSource(
  fixes: Rule.Fix[],
  ours: OurText,
): Map<Rule.Fix, Rule.Fix | undefined> {
  const moved = new Map<Rule.Fix, Rule.Fix | undefined>();
  const placeOf = (fix: Rule.Fix): Range | null => ours.projection.exactSource(editOf(fix));

  // The guard reads the whole file, which is too slow to do for each of a thousand fixes.
  function moveTogether(group: Rule.Fix[]): void {
    if (group.length <= 2) {
      for (const fix of group) moved.set(fix, fixInSource(fix, ours));
      return;
    }
    const expected = group.map((fix) => ({ ...(placeOf(fix) as Range), text: fix.text }));
    const { edits } = carryBack(ours, group.map(editOf));
    const { source } = ours.projection;
    if (edits && applyEdits(source, edits) === applyEdits(source, expected)) {
      expected.forEach(({ start, end, text }, index) =>
        moved.set(group[index] as Rule.Fix, { range: [start, end], text }),
      );
    } else {
      moveTogether(group.slice(0, group.length >> 1));
      moveTogether(group.slice(group.length >> 1));
    }
  }

  for (const fix of fixes) if (!placeOf(fix)) moved.set(fix, fixInSource(fix, ours));
  groupsApart(fixes.filter(placeOf), ours.projection.text).forEach(moveTogether);
  return moved;
}

/** Two fixes with only white space or punctuation between them may each rely on the other. */
function groupsApart(fixes: Rule.Fix[], text: string): Rule.Fix[][] {
  const groups: Rule.Fix[][] = [];
  for (const fix of fixes.toSorted((a, b) => a.range[0] - b.range[0])) {
    const group = groups.find((it) => /\w/.test(text.slice(it.at(-1)?.range[1], fix.range[0])));
    if (group) group.push(fix);
    else groups.push([fix]);
  }
  return groups;
}

function editOf({ range: [start, end], text }: Rule.Fix): Edit {
  return { start, end, text };
}

function fixInSource(fix: Rule.Fix, ours: OurText): Rule.Fix | undefined {
  const { edits } = carryBack(ours, [editOf(fix)]);
  if (!edits?.length) return undefined;

  const parts = [...edits, ...claimedBy(editOf(fix), ours.projection)];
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
