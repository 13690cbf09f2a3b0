// New code is built as text that starts at the margin and has "\n" for line breaks. It gets the
// indentation and the line ends of its place when it is put there.
import type { Source } from "../../compiler/analyze/source";
import { range, type Range } from "../../compiler/text/code";
import { endOf, firstPast } from "../../compiler/text/search";
import { skipTrivia } from "../../compiler/text/trivia";
import type { Marks } from "./marks";

export interface Replacement extends Range {
  text: string;
}

/** The comments on the lines above a piece of code, and after it. One below it starts with a line break. */
export interface Comments {
  above: readonly string[];
  after: readonly string[];
}

export const NO_COMMENTS: Comments = { above: [], after: [] };
export const LINE_WIDTH = 80;
const CONTINUES_A_LINE = /^[([`+\-</]/;

const WORD_CHARACTER = /[\p{ID_Continue}$\\]/u;
const ENDS_IN_A_SEMICOLON = /^(?:(?:Expression|Return)Statement|(?:Import|Variable)Declaration)$/;

/** Copies source text and writes new text, in the file's own style. */
export class Layout {
  readonly semicolon: ";" | "";
  readonly indentation: string;
  private readonly lineEnd: string;
  private readonly literals: Range[];

  constructor(
    private readonly file: Source,
    private readonly marks: Marks,
  ) {
    const { source, nodes } = file;
    const statements = nodes.filter(
      ({ type, parent }) => ENDS_IN_A_SEMICOLON.test(type) && !parent?.type.startsWith("For"),
    );
    const withSemicolon = statements.filter(({ end }) => source[end - 1] === ";");
    this.semicolon = withSemicolon.length * 2 >= statements.length ? ";" : "";
    this.indentation = /[{([]\r?\n(\t| {2,4})[^\s*]/.exec(source)?.[1] ?? "  ";
    this.lineEnd = /\r?\n/.exec(source)?.[0] ?? "\n";
    this.literals = nodes
      .filter(({ type }) => type === "TemplateElement" || type === "StringLiteral")
      .sort((a, b) => a.start - b.start);
  }

  /** Source text, moved to the margin, with some of its parts replaced. */
  copy({ start, end }: Range, replacements: readonly Replacement[] = []): string {
    const margin = this.marginAt(start);
    let text = "";
    let position = start;
    for (const part of replacements.toSorted((a, b) => a.start - b.start)) {
      text = joined(text, this.unindented(range(position, part.start), margin));
      const lastMargin = /\n([ \t]*).*$/.exec(text)?.[1] ?? "";
      text = joined(text, indented(part.text, lastMargin));
      position = part.end;
    }
    return joined(text, this.unindented(range(position, end), margin));
  }

  /** `text` as it has to be written in the place of a range of the source. */
  place({ start, end }: Range, text: string): Replacement {
    const { source } = this.file;
    const code = indented(text, this.marginAt(start))
      .replaceAll("\n", this.lineEnd)
      .replaceAll(this.marks.literalBreak, "\n");
    const before = wouldFuse(source.charAt(start - 1), code.charAt(0)) ? " " : "";
    const after = wouldFuse(code.slice(-1), source.charAt(end)) ? " " : "";
    return { start, end, text: before + code + after };
  }

  /** Code of our own, written with two spaces and semicolons, for the top level of the file. */
  restyled(text: string): string {
    return text
      .replace(/^(?: {2})+/gm, (margin) => this.indentation.repeat(margin.length / 2))
      .replace(/;$/gm, this.semicolon)
      .replaceAll("\n", this.lineEnd);
  }

  /** Each on a new line, one level deeper. */
  nested(lines: readonly string[]): string {
    return indented(lines.map((line) => `\n${line}`).join(""), this.indentation);
  }

  block(statements: readonly string[]): string {
    return `{${this.nested(statements)}\n}`;
  }

  /** Ends a statement, and keeps it apart from the one above. */
  statement(text: string, comments = NO_COMMENTS): string {
    const guard = !this.semicolon && continuesALine(text) ? ";" : "";
    return commented(guard + text + this.semicolon, comments);
  }

  /** `(a, b)`, with a line for each item if asked for or if one has comments. */
  list(items: readonly { text: string; comments: Comments }[], isBroken: boolean): string {
    if (!isBroken && !items.some(({ comments }) => hasComments(comments))) {
      return `(${items.map(({ text }) => text).join(", ")})`;
    }
    return `(${this.nested(items.map(({ text, comments }) => commented(`${text},`, comments)))}\n)`;
  }

  private marginAt(offset: number): string {
    const { source } = this.file;
    const lineStart = offset === 0 ? 0 : source.lastIndexOf("\n", offset - 1) + 1;
    return /^[ \t]*/.exec(source.slice(lineStart, offset))?.[0] ?? "";
  }

  private unindented({ start, end }: Range, margin: string): string {
    const lineBreak = new RegExp(`\\r?\\n[ \\t]{0,${margin.length}}`, "g");
    return this.file.source.slice(start, end).replace(lineBreak, (found, index: number) => {
      const literal = this.literals[firstPast(this.literals, start + index, endOf)];
      const isInLiteral = literal && literal.start <= start + index;
      return isInLiteral ? found.replace("\n", this.marks.literalBreak) : "\n";
    });
  }
}

/** Without a semicolon above it, the code would go on with the statement there. */
export function continuesALine(text: string): boolean {
  return CONTINUES_A_LINE.test(text.slice(skipTrivia(text, 0)));
}

export function hasComments({ above, after }: Comments): boolean {
  return above.length + after.length > 0;
}

/** The comments of two pieces of code that become one, in their order. */
export function merged(first: Comments, second: Comments): Comments {
  if (!hasComments(second)) return first;
  return { above: [...first.above, ...first.after, ...second.above], after: second.after };
}

export function commented(text: string, { above, after }: Comments): string {
  const ends = after.map((comment) => (comment.startsWith("\n") ? comment : ` ${comment}`));
  return [...above, text + ends.join("")].join("\n");
}

export function applied(source: string, replacements: readonly Replacement[]): string {
  let text = "";
  let position = 0;
  for (const part of replacements.toSorted((a, b) => a.start - b.start)) {
    text += source.slice(position, part.start) + part.text;
    position = part.end;
  }
  return text + source.slice(position);
}

function indented(text: string, margin: string): string {
  return text.replace(/\n(?!\n)/g, `\n${margin}`);
}

function joined(left: string, right: string): string {
  return wouldFuse(left.slice(-1), right.charAt(0)) ? `${left} ${right}` : left + right;
}

/** A regular expression takes a word after it for its flags. */
function wouldFuse(last: string, first: string): boolean {
  if (WORD_CHARACTER.test(first)) return WORD_CHARACTER.test(last) || last === "/";
  return last === first && /[-+/]/.test(first);
}
