import type { Site } from "../../analyze/sites";
import type { Context } from "../../rewrite/context";
import { range, type Range } from "../../text/code";
import { Lines } from "../../text/lines";
import { skipTrivia } from "../../text/trivia";

/** A comment that silences one line of a pipeline. */
export interface Directive {
  kind: string;
  comment: Range;
  /** What follows the kind, such as the names of rules. */
  details: string;
  line: Range;
}

const DIRECTIVE =
  /^(\/[/*][/*\s]*)(@ts-expect-error|@ts-ignore|eslint-disable-next-line|eslint-disable-line)(?![\w-])([^]*?)(?:\*\/)?$/;

/**
 * Nesting moves steps to other lines, where a tool would apply these comments to the wrong code.
 * So those of the given kinds are hidden from it, and given back for the host to apply.
 */
export function takeOverDirectives(sites: Site[], kinds: RegExp, context: Context): Directive[] {
  const { file, source, edits } = context;
  const directives: Directive[] = [];
  let lines: Lines | undefined;
  for (const comment of file.comments) {
    const [, opening, kind, details = ""] =
      DIRECTIVE.exec(source.slice(comment.start, comment.end)) ?? [];
    if (!opening || !kind || !kinds.test(kind)) continue;

    lines ??= new Lines(source);
    const lineOf = (offset: number): number => (lines as Lines).positionAt(offset).line;
    let number = lineOf(comment.end) + (kind === "eslint-disable-line" ? 0 : 1);
    // TypeScript looks past blank lines and other comments.
    if (kind.startsWith("@")) number = lineOf(skipTrivia(source, lines.startOf(number)));
    const line = range(lines.startOf(number), lines.startOf(number + 1));
    const isMoved = ({ kind, node }: Site): boolean =>
      kind === "pipeline" && node.start < line.end && node.end > line.start;
    if (!sites.some(isMoved)) continue;

    const start = comment.start + opening.length;
    edits.replace(range(start, start + kind.length), "directive");
    directives.push({ kind, comment: range(comment.start, comment.end), details, line });
  }
  return directives;
}
