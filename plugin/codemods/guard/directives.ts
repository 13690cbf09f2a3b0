import type { ParsedFile } from "../../compiler/parse/parse";
import { offsetAfter, type Edit } from "../../compiler/text/changes";
import { contains, range, type Range } from "../../compiler/text/code";
import { Lines } from "../../compiler/text/lines";
import { skipTrivia } from "../../compiler/text/trivia";
import type { Refusal } from "./subject";

export const ABOUT_NEXT_LINE =
  /@ts-(?:ignore|expect-error)|-disable-next-line|\b(?:prettier|biome|oxfmt|dprint|deno-lint|deno-fmt)-ignore(?![\w-])|\b(?:istanbul|[cv]8) ignore (?:next|if|else)|\$Flow(?:FixMe|ExpectedError)/;
export const ABOUT_OWN_LINE = /-disable-line/;

/** A statement that no edit lies in. */
export interface Kept {
  before: Range;
  after: Range;
}

interface Directive extends Range {
  text: string;
  /** From its first token to the end of that line. */
  target: Range;
}

/** Finds a comment such as `@ts-ignore` that the edits would turn on other code, or take from its own. */
export function movedDirective(
  before: ParsedFile,
  after: ParsedFile,
  edits: readonly Edit[],
  kept: Kept[],
): Refusal | null {
  const made = directivesIn(after);
  const keptIn = ({ target }: Directive, side: keyof Kept): string =>
    kept
      .flatMap(({ [side]: { start, end } }, index) =>
        start < target.end && target.start < end - 1 ? index : [],
      )
      .join();

  const moved = directivesIn(before).find((directive) => {
    const governed = keptIn(directive, "before");
    if (edits.some(({ start, end }) => start < directive.end && directive.start < end)) {
      const isSame = (other: Directive): boolean =>
        other.text === directive.text && keptIn(other, "after") === governed;
      return governed !== "" && !made.some(isSame);
    }
    const start = offsetAfter(edits, directive.start, "after");
    const counterpart = made.find((other) => other.start === start);
    if (!counterpart || keptIn(counterpart, "after") !== governed) return true;
    const { target } = directive;
    const isRemoved = (edit: Edit): boolean =>
      edit.text.trim() === "" && contains(edit, target) && target.start < target.end;
    return edits.some(isRemoved);
  });
  if (!moved) return null;
  const reason = `The comment \`${moved.text}\` would no longer apply to the same code.`;
  return { reason, offset: moved.start };
}

function directivesIn({ source, comments }: ParsedFile): Directive[] {
  const lines = new Lines(source);
  return comments.flatMap(({ start, end }) => {
    const text = source.slice(start, end);
    const isOnItsLine = ABOUT_OWN_LINE.test(text);
    if (!isOnItsLine && !ABOUT_NEXT_LINE.test(text)) return [];
    const first = skipTrivia(
      source,
      isOnItsLine ? lines.startOf(lines.positionAt(start).line) : end,
    );
    const { line } = lines.positionAt(first);
    const last = lines.startOf(line) + lines.textOf(line).trimEnd().length;
    const comment = comments.find((it) => it.start >= first && it.start < last && it.end >= last);
    const code = source.slice(first, comment?.start ?? last).trimEnd();
    return { start, end, text, target: range(first, first + code.length) };
  });
}
