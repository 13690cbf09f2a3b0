import type ts from "typescript";
import { placeAll, placeOf, type Kind, type Problem } from "../compiler/targets/check/diagnostics";
import type { Projection } from "../compiler/targets/check/projection";
import { isHelpersFile } from "../project/projections";

export type TypeScript = typeof ts;

/** A piped file as the checker read it, and a source file with its original text. */
export interface Projected {
  projection: Projection;
  original: ts.SourceFile;
}

/** Moves the diagnostics of TypeScript 5 and 6 to the original text. */
export class DiagnosticMapper {
  constructor(
    private readonly typescript: TypeScript,
    private readonly projectedAt: (fileName: string) => Projected | undefined,
  ) {}

  /** `diagnostics` are all those of one kind in one file. */
  map<T extends ts.Diagnostic>(fileName: string, kind: Kind, diagnostics: readonly T[]): T[] {
    const projected = this.projectedAt(fileName);
    if (!projected) return diagnostics.map((diagnostic) => this.withRelated(diagnostic));

    const { projection, original: file } = projected;
    const placed = placeAll(projection, kind, diagnostics, (d) => this.describe(d));
    return placed.map(({ start, end, code, message, original }) => {
      const category = this.typescript.DiagnosticCategory.Error;
      const base = original ? this.withRelated(original) : { category, code };
      const messageText = original ? reworded(original.messageText, projection) : message;
      return { ...base, file, start, length: end - start, messageText } as T;
    });
  }

  private withRelated<T extends ts.Diagnostic>(diagnostic: T): T {
    if (!diagnostic.relatedInformation) return diagnostic;
    const relatedInformation = diagnostic.relatedInformation.flatMap((related) => {
      if (!related.file) return related;
      if (isHelpersFile(related.file.fileName)) return [];
      const projected = this.projectedAt(related.file.fileName);
      if (!projected) return related;
      const place = placeOf(projected.projection, this.describe(related));
      if (!place) return [];
      const messageText = reworded(related.messageText, projected.projection);
      const { start, end } = place;
      return { ...related, file: projected.original, start, length: end - start, messageText };
    });
    return { ...diagnostic, relatedInformation };
  }

  private describe({
    start = 0,
    length = 0,
    code,
    messageText,
  }: ts.DiagnosticRelatedInformation): Problem {
    const message = this.typescript.flattenDiagnosticMessageText(messageText, "\n");
    return { start, end: start + length, code, message };
  }
}

function reworded(text: string | ts.DiagnosticMessageChain, projection: Projection): typeof text {
  if (typeof text === "string") return projection.inUsersWords(text);
  const next = text.next?.map((chain) => reworded(chain, projection) as ts.DiagnosticMessageChain);
  return { ...text, messageText: projection.inUsersWords(text.messageText), next };
}

/** A source file good for its name and its lines, which is all that reporting needs. Spares a parse. */
export function textOnlyFile(
  typescript: TypeScript,
  fileName: string,
  text: string,
): ts.SourceFile {
  const empty = typescript.createSourceFile(fileName, "", typescript.ScriptTarget.Latest);
  return Object.assign(empty, { text, path: fileName });
}
