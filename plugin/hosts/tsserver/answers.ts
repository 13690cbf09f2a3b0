import type ts from "typescript";
import { namesScaffolding } from "../../targets/check/projection";
import { range, type Range } from "../../text/code";
import { isHelpersFile } from "../../io/projections";
import type { ProjectionOf } from "./documents";

export function rangeOf({ start, length }: ts.TextSpan): Range {
  return range(start, start + length);
}

export function spanOf({ start, end }: Range): ts.TextSpan {
  return { start, length: end - start };
}

/** An answer has an edit that cannot be made in the source. */
class UnsafeEdit extends Error {}

type Fields = Record<string, unknown>;

/**
 * Moves the spans and edits in an answer of the language service to the source. Its answers are
 * plain data, in which a span lies in the file that the nearest object around it names.
 */
export class Answers {
  constructor(private readonly projectionOf: ProjectionOf) {}

  /** Gives nothing if the answer has an unsafe edit. */
  moved<T>(answer: T, fileName: string): T | undefined {
    try {
      return this.move(answer, fileName) as T;
    } catch (error) {
      if (error instanceof UnsafeEdit) return undefined;
      throw error;
    }
  }

  private move(value: unknown, fileName: string): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return this.moveList(value, fileName);
    // Another plugin may ask for symbols, which lead to the whole program.
    if (Object.getPrototypeOf(value) !== Object.prototype) return value;
    const fields = value as Fields;
    const file = fileOf(fields) ?? fileName;
    if ("newText" in fields) return this.moveEdit(value as ts.TextChange, file);
    if (typeof fields.start === "number" && typeof fields.length === "number") {
      const projection = this.projectionOf(file);
      return projection ? spanOf(projection.toSource(rangeOf(value as ts.TextSpan))) : value;
    }
    // The spans of an incoming call lie in the caller; those of an outgoing one, in the file asked about.
    const spansFile = fileOf(fields.from) ?? file;
    const entries = Object.entries(fields).map(([key, field]) => {
      const isOpaque = key === "data" || key === "commands" || key.startsWith("original");
      return [key, isOpaque ? field : this.move(field, key === "fromSpans" ? spansFile : file)];
    });
    return Object.fromEntries(entries);
  }

  /** Leaves out what the user did not write, and the second copy of what the projection repeats. */
  private moveList(items: unknown[], fileName: string): unknown[] {
    const seen = new Set<string>();
    return items.flatMap((item) => {
      const { textSpan, newText } = Object(item) as Partial<ts.DocumentSpan & ts.TextChange>;
      const file = fileOf(item) ?? fileName;
      if (isHelpersFile(file)) return [];
      const projection = this.projectionOf(file);
      if (projection && textSpan && !projection.isCopied(textSpan.start)) return [];
      const moved = this.move(item, fileName);
      if (!projection || (!textSpan && newText === undefined)) return [moved];
      const key = JSON.stringify(moved);
      return seen.has(key) ? [] : (seen.add(key), [moved]);
    });
  }

  private moveEdit(edit: ts.TextChange, fileName: string): ts.TextChange {
    const projection = this.projectionOf(fileName);
    if (namesScaffolding(edit.newText, projection)) throw new UnsafeEdit();
    if (!projection) return edit;
    const place = projection.exactSource(rangeOf(edit.span));
    if (!place) throw new UnsafeEdit();
    // An import at the very top need not keep its distance from our reference comment.
    const isAtTop = place.start === 0 && edit.span.start > 0;
    return { span: spanOf(place), newText: isAtTop ? edit.newText.trimStart() : edit.newText };
  }
}

function fileOf(value: unknown): string | undefined {
  const { fileName, file } = Object(value) as Fields;
  return [fileName, file].find((name) => typeof name === "string");
}
