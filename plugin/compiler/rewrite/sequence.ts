import type { Code, Range } from "../text/code";
import { atLevel, computed, Level, type Value } from "./value";

/** Builds `a, b, value`, with comments and line breaks between the parts. */
export class Sequence {
  private parts: Code[] = [];
  private separator = "";

  run(code: Code): void {
    this.parts.push(this.separator, code, ",");
    this.separator = " ";
  }

  keep(gap: Range[]): void {
    if (gap.length === 0) return;
    this.parts.push(gap);
    this.separator = "";
  }

  /** Ends the sequence in `value`, and starts a new one. */
  take(value: Value): Value {
    const { parts, separator } = this;
    if (parts.length === 0) return value;
    this.parts = [];
    this.separator = "";
    const code = [parts, separator, atLevel(value, Level.Assignment)];
    if (parts.includes(",")) return computed(code, Level.Sequence);
    // Only parentheses make a leading line break safe, and they do not detach a reference.
    return { ...value, code: ["(", code, ")"], level: Level.Primary, repeatable: false };
  }
}
