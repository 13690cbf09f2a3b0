import type ts from "typescript";
import type { Edit } from "../../compiler/text/changes";
import { isHelpersFile } from "../../project/projections";
import { range, type Range } from "../../compiler/text/code";
import type { ViewOf } from "./documents";

export function rangeOf({ start, length }: ts.TextSpan): Range {
  return range(start, start + length);
}

export function spanOf({ start, end }: Range): ts.TextSpan {
  return { start, length: end - start };
}

export function editOf({ span, newText }: ts.TextChange): Edit {
  return { ...rangeOf(span), text: newText };
}

export function changeOf(edit: Edit): ts.TextChange {
  return { span: spanOf(edit), newText: edit.text };
}

/** Moves one file's edits to its source, or gives null if they are unsafe. */
export type EditsToSource = (fileName: string, edits: Edit[]) => Edit[] | null;

class UnsafeEdit extends Error {}

type Fields = Record<string, unknown>;

const LABELS = new Set(["text", "name", "containerName", "displayName", "fullDisplayName"]);

/**
 * Moves the spans and edits in an answer of the language service to the source. Its answers are
 * plain data, in which a span lies in the file that the nearest object around it names.
 */
export class Answers {
  constructor(
    private readonly viewOf: ViewOf,
    private readonly editsToSource: EditsToSource = (fileName, edits) => {
      const view = viewOf(fileName);
      return view ? view.editsToSource(edits) : edits;
    },
  ) {}

  /** Gives nothing if the answer has an unsafe edit. */
  moved<T>(answer: T, fileName: string): T | undefined {
    try {
      return (this.isGenerated(answer, fileName) ? undefined : this.move(answer, fileName)) as T;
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
    const view = this.viewOf(file);
    if (typeof fields.start === "number" && typeof fields.length === "number") {
      return view ? spanOf(view.toSource(rangeOf(value as ts.TextSpan))) : value;
    }
    const moveField = (key: string, field: unknown): unknown => {
      if (key === "data" || key === "commands" || key.startsWith("original")) return field;
      if (key === "textChanges") return this.moveChanges(field as ts.TextChange[], file);
      if (view && typeof field === "string" && LABELS.has(key)) {
        const [symbol] = (fields.spans ?? []) as Partial<ts.TextSpan>[];
        return symbol ? view.nameInSource(field, symbol.start ?? 0) : view.inUsersWords(field);
      }
      // The spans of an incoming call lie in the caller; those of an outgoing one, in the file asked about.
      return this.move(field, key === "fromSpans" ? (fileOf(fields.from) ?? file) : file);
    };
    return Object.fromEntries(
      Object.entries(fields).map(([key, field]) => [key, moveField(key, field)]),
    );
  }

  /** Leaves out what the user did not write, and the second copy of what the text repeats. */
  private moveList(items: unknown[], fileName: string): unknown[] {
    const seen = new Set<string>();
    return items.flatMap((item) => {
      if (this.isGenerated(item, fileName)) return [];
      const moved = this.move(item, fileName);
      const { textSpan, length } = Object(item) as Fields;
      const isPlace = textSpan !== undefined || (typeof item === "object" && length !== undefined);
      if (!isPlace || !this.viewOf(fileOf(item) ?? fileName)) return [moved];
      const key = JSON.stringify(moved);
      return seen.has(key) ? [] : (seen.add(key), [moved]);
    });
  }

  private isGenerated(item: unknown, fileName: string): boolean {
    const { textSpan, selectionSpan, from, to, definition } = Object(item) as Fields;
    const subject = from ?? to ?? definition;
    if (subject) return this.isGenerated(subject, fileName);
    const file = fileOf(item);
    if (file !== undefined && isHelpersFile(file)) return true;
    const span = (selectionSpan ?? textSpan) as ts.TextSpan | undefined;
    // The span of a whole module starts with our reference comment.
    return Boolean(span?.start && this.viewOf(file ?? fileName)?.shown(rangeOf(span)) === null);
  }

  private moveChanges(changes: ts.TextChange[], fileName: string): ts.TextChange[] {
    const edits = this.editsToSource(fileName, changes.map(editOf));
    if (!edits) throw new UnsafeEdit();
    return edits.map(changeOf);
  }
}

function fileOf(value: unknown): string | undefined {
  const { fileName, file } = Object(value) as Fields;
  return [fileName, file].find((name) => typeof name === "string");
}
