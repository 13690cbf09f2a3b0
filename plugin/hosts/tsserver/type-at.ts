import type ts from "typescript";
import type { Range } from "../../compiler/text/code";

/** A service whose program holds code that a framework made of the checked text. */
export interface Generating {
  rangeInProgram?: (fileName: string, span: Range) => Range | undefined;
}

/** The type of the smallest node that holds a range of the checked text. */
export function typeAt(
  service: ts.LanguageService & Generating,
  fileName: string,
  span: Range,
): string {
  const program = service.getProgram();
  const file = program?.getSourceFile(fileName);
  const value = service.rangeInProgram ? service.rangeInProgram(fileName, span) : span;
  if (!program || !file || !value) return "unknown";
  const smallest = (node: ts.Node): ts.Node =>
    node.forEachChild((child) =>
      value.end <= child.end && child.getStart(file) <= value.start ? smallest(child) : undefined,
    ) ?? node;
  const node = smallest(file);
  const checker = program.getTypeChecker();
  return checker.typeToString(checker.getTypeAtLocation(node), node);
}
