import type ts from "typescript";
import { PIPE_ERROR } from "../../compiler/targets/check/diagnostics";
import type { CheckedProgram } from "../checked-program";
import { ONLY_DECLARATIONS, type Internals, type Program } from "../internals";
import type { PipedFile } from "./piped-files";

/** A library's declarations come from the compiled text, where a curried step infers less. */
export function inexactDeclarations(
  typescript: Internals,
  program: Program,
  checked: CheckedProgram,
  file: ts.SourceFile,
  piped: PipedFile | undefined,
): ts.Diagnostic[] {
  if (file.isDeclarationFile) return [];
  const [written, exact] = [program, checked.program as Program].map((each) => {
    let lines: string[] = [];
    const write: ts.WriteFileCallback = (name, text) => {
      if (!name.endsWith(".map"))
        lines = text.split(/\r?\n/).filter((line) => !line.startsWith("///"));
    };
    each.emit(
      each.getSourceFile(file.fileName),
      write,
      undefined,
      ONLY_DECLARATIONS,
      undefined,
      true,
    );
    return lines;
  }) as [string[], string[]];
  const at = exact.findIndex((line, index) => line !== written[index]);
  if (at < 0) return [];
  const statement = exact.slice(0, at + 1).findLast((line) => /^\w/.test(line));
  const lost = [...new Set([statement, exact[at]?.trim()])].join(" … ");
  const messageText = `Angular would lose a type that is inferred through a pipeline. Write it out, for: ${lost}`;
  const category = typescript.DiagnosticCategory.Error;
  return [
    { file: piped?.original ?? file, start: 0, length: 0, category, code: PIPE_ERROR, messageText },
  ];
}
