import { diffLines } from "diff";
import type { Rewritten } from "../../compiler/text/rewritten";

/**
 * To check the template of a class that is not exported, Angular writes code into a copy of the
 * compiled file. This gives the source with the same code in it, or nothing if that has no place.
 */
export function sourceOfEditedCopy(compiled: Rewritten, copy: string): string | undefined {
  const { source, text } = compiled;
  let result = "";
  let copied = 0;
  for (const { start, end, replacement } of editsBetween(text, copy)) {
    const from = compiled.sourceStart(start);
    if (from < copied || !source.startsWith(text.slice(start, end), from)) return undefined;
    result += source.slice(copied, from) + replacement;
    copied = from + end - start;
  }
  return result + source.slice(copied);
}

interface Edit {
  start: number;
  end: number;
  replacement: string;
}

function editsBetween(before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  let offset = 0;
  for (const { value, added, removed } of diffLines(before, after)) {
    if (added || removed) {
      if (edits.at(-1)?.end !== offset) edits.push({ start: offset, end: offset, replacement: "" });
      const edit = edits.at(-1) as Edit;
      if (added) edit.replacement += value;
      else edit.end += value.length;
    }
    if (!added) offset += value.length;
  }
  return edits.map((edit) => narrowed(edit, before));
}

/** Without the characters at either end that stay. */
function narrowed({ start, end, replacement }: Edit, text: string): Edit {
  let [first, last] = [0, replacement.length];
  for (; start < end && first < last && text[start] === replacement[first]; start++) first++;
  for (; start < end && first < last && text[end - 1] === replacement[last - 1]; end--) last--;
  return { start, end, replacement: replacement.slice(first, last) };
}
