const FIRST_PRIVATE_CHARACTER = 0xe000;

/** Notes in the text between two rounds of ejecting, made with a character that the file lacks. */
export class Marks {
  /** Stands for a line break inside a literal, which must not be indented. */
  readonly literalBreak: string;
  private readonly character: string;

  constructor(source: string) {
    let code = FIRST_PRIVATE_CHARACTER;
    while (source.includes(String.fromCodePoint(code))) code++;
    this.character = String.fromCodePoint(code);
    this.literalBreak = `${this.character}n`;
  }

  /** A comment that lets a step carry its offset in the original text. */
  tag(offset: number): string {
    return `/*${this.character}${offset}*/`;
  }

  /** The offset that a comment carries, if it is a tag. */
  offsetIn(comment: string): number | undefined {
    const opening = `/*${this.character}`;
    return comment.startsWith(opening) ? parseInt(comment.slice(opening.length)) : undefined;
  }

  withoutTags(text: string): string {
    return text.replace(new RegExp(`/\\*${this.character}\\d+\\*/`, "g"), "");
  }
}
