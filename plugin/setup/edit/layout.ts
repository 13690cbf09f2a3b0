import path from "node:path";
import { range, type Range } from "../../compiler/text/code";
import { skipTrivia } from "../../compiler/text/trivia";
import type { Tree } from "./tree";

/** JavaScript that is written as it is. */
export class Verbatim {
  readonly lines: string[];

  constructor(...lines: string[]) {
    this.lines = lines;
  }
}

export type Value = string | boolean | number | Verbatim | Value[] | { [key: string]: Value };

export interface Splice extends Range {
  text: string;
}

export type End = "first" | "last";

const LINE_WIDTH = 80;
const REST_OF_LINE = /[ \t]*(?:\/\/.*)?/y;

export function spliced(text: string, splices: Splice[]): string {
  return splices
    .toReversed()
    .sort((a, b) => b.start - a.start)
    .reduce(
      (rest, splice) => rest.slice(0, splice.start) + splice.text + rest.slice(splice.end),
      text,
    );
}

export function insertion(offset: number, text: string): Splice {
  return { ...range(offset, offset), text };
}

export function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

/** Past a comment that ends the line, which belongs to what is before it. */
export function pastLineComment(text: string, offset: number): number {
  REST_OF_LINE.lastIndex = offset;
  REST_OF_LINE.test(text);
  return REST_OF_LINE.lastIndex;
}

/** Writes new code in the manner of the file that it goes into. */
export class Layout {
  readonly lineEnd: string;
  private readonly quote: string;
  private readonly indentUnit: string;
  /** npm writes every list and object of a package.json on lines of its own. */
  private readonly expandsAll: boolean;

  constructor(
    private readonly tree: Tree,
    filename: string,
  ) {
    const [firstString] = tree.all("StringLiteral");
    this.lineEnd = lineEndOf(tree.text);
    this.quote = firstString ? tree.text.charAt(firstString.start) : '"';
    this.indentUnit = /^[ \t]+(?=[^\s*])/m.exec(tree.text)?.[0] ?? "  ";
    this.expandsAll = path.basename(filename) === "package.json" && tree.text.trim().includes("\n");
  }

  /** `indent` is that of the line on which the value starts. With a `key`, it is a property. */
  write(value: Value, indent = "", key?: string): string {
    const label = key === undefined ? "" : `${this.key(key)}: `;
    if (typeof value === "string") return label + this.string(value);
    if (typeof value !== "object") return label + String(value);
    if (value instanceof Verbatim) return label + value.lines.join(this.lineEnd + indent);

    const isList = Array.isArray(value);
    const inner = indent + this.indentUnit;
    const items = Object.entries(value).map(([name, item]) =>
      this.write(item, inner, isList ? undefined : name),
    );
    const line = label + (isList ? `[${items.join(", ")}]` : `{ ${items.join(", ")} }`);
    if (!this.expandsAll && !line.includes("\n") && indent.length + line.length < LINE_WIDTH)
      return line;
    const body = items.map((item) => this.lineEnd + inner + item).join(",");
    return `${label}${isList ? "[" : "{"}${body}${this.lineEnd}${indent}${isList ? "]" : "}"}`;
  }

  /** Adds to the `items` of a list, an object or a call. With a `key`, it adds a property. */
  add(container: Range, items: Range[], end: End, value: Value, key?: string): Splice[] {
    const { text } = this.tree;
    const neighbour = end === "first" ? items[0] : items.at(-1);
    if (!neighbour) return [this.fill(container, value, key)];

    const indent = this.indentAt(neighbour.start);
    const item = this.write(value, indent, key);
    if (!text.endsWith(`\n${indent}`, neighbour.start)) {
      return end === "first"
        ? [insertion(neighbour.start, `${item}, `)]
        : [insertion(neighbour.end, `, ${item}`)];
    }
    const line = this.lineEnd + indent + item;
    if (end === "first") return [insertion(pastLineComment(text, container.start + 1), `${line},`)];
    const pastItems = text.slice(0, container.end - 1).trimEnd().length;
    return text[skipTrivia(text, neighbour.end)] === ","
      ? [insertion(pastItems, `${line},`)]
      : [insertion(neighbour.end, ","), insertion(pastItems, line)];
  }

  replace(node: Range, value: Value): Splice {
    return { ...range(node.start, node.end), text: this.write(value, this.indentAt(node.start)) };
  }

  private fill({ start, end }: Range, value: Value, key?: string): Splice {
    const indent = this.indentAt(start);
    const inside = this.tree.text.slice(start + 1, end - 1);
    if (key === undefined && !inside.includes("\n"))
      return insertion(start + 1, this.write(value, indent));
    const inner = indent + this.indentUnit;
    const line = this.lineEnd + inner + this.write(value, inner, key);
    return { ...range(start + 1, end - 1), text: inside.trimEnd() + line + this.lineEnd + indent };
  }

  private indentAt(offset: number): string {
    const { text } = this.tree;
    return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1, offset))?.[0] ?? "";
  }

  private key(name: string): string {
    return this.tree.isJson || !/^\w+$/.test(name) ? this.string(name) : name;
  }

  private string(value: string): string {
    const json = JSON.stringify(value);
    return /['"]/.test(value) ? json : this.quote + json.slice(1, -1) + this.quote;
  }
}
