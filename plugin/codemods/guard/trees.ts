import type { Node, NodeOf } from "../../compiler/parse/nodes";
import type { ParsedFile } from "../../compiler/parse/parse";

const LAYOUT_KEYS = new Set(["start", "end", "loc", "parent", "extra", "shorthand"]);

/**
 * Numbers syntax trees, so that two get the same number if they differ only in what a formatter may
 * change: white space, comments, parentheses, semicolons, and the spelling of literals and keys.
 */
export class Trees {
  private readonly numbers = new Map<string, number>();
  private readonly known = new Map<Node, number>();

  numberOf(node: Node): number {
    let number = this.known.get(node);
    if (number === undefined) this.known.set(node, (number = this.measure(node)));
    return number;
  }

  /** Where the first top-level statement of `one` starts that differs in `other`, or null. */
  firstDifference(one: ParsedFile, other: ParsedFile): number | null {
    const [first = [], second = []] = [one, other].map(({ program, source }) =>
      [...program.directives, ...program.body]
        .filter((node) => !this.isIdle(node))
        .map((node) => ({ node, text: source.slice(node.start, node.end) })),
    );
    const changed = first.find(({ node, text }, index) => {
      const twin = second[index];
      if (twin?.text === text && twin.node.type === node.type) return false;
      return !twin || this.numberOf(twin.node) !== this.numberOf(node);
    });
    return changed?.node.start ?? (first.length === second.length ? null : one.source.length);
  }

  protected measure(node: Node): number {
    switch (node.type) {
      case "ParenthesizedExpression":
        return this.numberOf(node.expression);
      case "TSParenthesizedType":
        return this.numberOf(node.typeAnnotation);
      case "TSUnionType":
      case "TSIntersectionType":
        if (node.types.length === 1) return this.numberOf(node.types[0] as Node);
        break;
      case "LogicalExpression":
        return this.compose(node.operator, this.operandsOf(node, node.operator));
      case "BigIntLiteral":
        return this.compose(node.type, BigInt(node.value).toString());
      case "RegExpLiteral":
        return this.compose(node.type, node.pattern, node.flags.split("").sort());
      case "TemplateElement":
        return this.compose(node.type, node.value.raw);
      case "JSXElement":
      case "JSXFragment":
        return this.withFields(node, { children: this.childrenOf(node) });
    }
    if ("key" in node && !("computed" in node && node.computed)) {
      const { key } = node;
      const name = "name" in key ? key.name : "value" in key ? key.value : null;
      if (typeof name !== "object") return this.withFields(node, { key: String(name) });
    }
    return this.withFields(node, {});
  }

  /** The number of a tree that is given by its parts. */
  protected compose(...parts: unknown[]): number {
    const key = JSON.stringify(parts);
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.numbers.size));
    return number;
  }

  /** Whether an item of a list does nothing. */
  protected isIdle(node: Node): boolean {
    return node.type === "EmptyStatement";
  }

  private withFields(node: Node, replaced: Record<string, unknown>): number {
    const fields = node as unknown as Record<string, unknown>;
    const parts: unknown[] = [];
    for (const key of Object.keys(fields).sort()) {
      if (LAYOUT_KEYS.has(key)) continue;
      const value = key in replaced ? replaced[key] : this.valueOf(fields[key]);
      if (value !== undefined && value !== null && value !== false) parts.push(key, value);
    }
    return this.compose(parts);
  }

  private valueOf(field: unknown): unknown {
    if (Array.isArray(field)) {
      const items = (field as (Node | null)[]).filter((item) => !item || !this.isIdle(item));
      return items.length === 0 ? undefined : items.map((item) => this.valueOf(item));
    }
    if (typeof field === "number") return String(field);
    const isNode = typeof field === "object" && field !== null && "type" in field;
    return isNode ? this.numberOf(field as Node) : field;
  }

  /** `a && (b && c)` is `a && b && c`. */
  private operandsOf(node: Node, operator: string): number[] {
    if (node.type === "ParenthesizedExpression") return this.operandsOf(node.expression, operator);
    if (node.type !== "LogicalExpression" || node.operator !== operator) {
      return [this.numberOf(node)];
    }
    return [...this.operandsOf(node.left, operator), ...this.operandsOf(node.right, operator)];
  }

  /** Text as JSX reads it. A formatter may refill it, and write a space as `{" "}`. */
  private childrenOf({ children }: NodeOf<"JSXElement" | "JSXFragment">): (string | number)[] {
    const parts: (string | number)[] = [];
    for (const child of children) {
      const text = jsxTextOf(child);
      if (text === undefined) parts.push(this.numberOf(child));
      else if (typeof parts.at(-1) === "string") parts.push(`${parts.pop()}${text}`);
      else if (text !== "") parts.push(text);
    }
    return parts.map((part) => (typeof part === "string" ? part.replace(/ +/g, " ") : part));
  }
}

function jsxTextOf(child: Node): string | undefined {
  if (child.type === "JSXText") {
    return child.value
      .split(/[ \t]*[\r\n][ \t\r\n]*/)
      .filter(Boolean)
      .join(" ");
  }
  const inner = child.type === "JSXExpressionContainer" ? child.expression : undefined;
  return inner?.type === "StringLiteral" && inner.value === " " ? " " : undefined;
}
