import type { Site } from "../../analyze/sites";
import type { Context } from "../../rewrite/context";
import { range, type Range } from "../../text/code";
import { Lines } from "../../text/lines";

/** A comment that silences one line of a pipeline. */
export interface Directive {
  kind: string;
  comment: Range;
  /** What follows the kind, such as the names of rules. */
  details: string;
  /** The text that it silences. */
  line: Range;
}

export const EXPECT_ERROR = "@ts-expect-error";

/**
 * Goes before a file whose `@ts-expect-error`s we took over. The checker calls this one unused if,
 * and only if, it checks the file: not so under `@ts-nocheck`, or in a referenced project.
 */
export const CHECKED_FILE_PROBE = `// ${EXPECT_ERROR}\n/* */\n`;

// Each matches from the start of the comment, or for TypeScript's block comments of their last line.
const TYPESCRIPT_LINE = /^(\/\/\/?\s*)(@ts-expect-error|@ts-ignore)/;
const TYPESCRIPT_BLOCK = /^(\s*[/*]*\s*)(@ts-expect-error|@ts-ignore)/;
const LINTER =
  /^(\/[/*]\s*)((?:es|ox)lint-disable-(?:next-)?line|biome-ignore(?= lint))(?![\w-])([^]*?)(?:\*\/)?$/;

const LAST_LINE = /.*$/;
/** TypeScript looks past these lines for the code that a directive is about. */
const PASSED_OVER = /^\s*(?:\/\/|$)/;

/**
 * Nesting moves steps to other lines, where a tool would apply these comments to the wrong code.
 * So those of the given kinds are hidden from it, and given back for the host to apply.
 */
export function takeOverDirectives(sites: Site[], kinds: RegExp, context: Context): Directive[] {
  const { file, source, edits } = context;
  const written = file.comments.flatMap((comment) => directiveIn(comment, source) ?? []);
  const wanted = written.filter(({ kind }) => kinds.test(kind));
  if (wanted.length === 0) return [];

  const lines = new Lines(source);
  const lineOf = ({ comment }: Written): number => lines.positionAt(comment.end).line;
  const spanOf = (first: number, last: number): Range =>
    range(lines.startOf(first), lines.startOf(last + 1));
  return wanted.flatMap((directive, index) => {
    const { kind, keyword, comment, details } = directive;
    const isTypeScripts = kind.startsWith("@");
    const first = lineOf(directive) + (kind.endsWith("disable-line") ? 0 : 1);
    let last = first;
    while (isTypeScripts && last < lines.count && PASSED_OVER.test(lines.textOf(last))) last++;
    const reach = spanOf(first, last);
    const isMoved = ({ kind, node }: Site): boolean =>
      kind === "pipeline" && node.start < reach.end && node.end > reach.start;
    if (!sites.some(isMoved)) return [];
    edits.replace(keyword, "directive");

    // TypeScript obeys only the nearest directive above an error, and only the last of a line.
    const next = isTypeScripts && wanted.slice(index + 1).find(({ kind }) => kind.startsWith("@"));
    if (next) last = Math.min(last, lineOf(next));
    return last < first ? [] : { kind, comment, details, line: spanOf(first, last) };
  });
}

type Written = Omit<Directive, "line"> & { keyword: Range };

function directiveIn({ start, end }: Range, source: string): Written | undefined {
  const text = source.slice(start, end);
  if (!/@ts-|lint-disable|biome-ignore/.test(text)) return undefined;
  const match =
    LINTER.exec(text) ??
    (text.startsWith("//")
      ? TYPESCRIPT_LINE.exec(text)
      : TYPESCRIPT_BLOCK.exec(LAST_LINE.exec(text)?.[0] ?? ""));
  if (!match) return undefined;
  const [, opening = "", kind = "", details = ""] = match;
  const comment = range(end - match.input.length, end);
  const keywordStart = comment.start + opening.length;
  return { kind, comment, details, keyword: range(keywordStart, keywordStart + kind.length) };
}
