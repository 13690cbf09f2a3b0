import type ts from "typescript";
import type { Range } from "../../compiler/text/code";

/** The type of the smallest node that holds a range of the checked text. */
export function typeAt(service: ts.LanguageService, fileName: string, value: Range): string {
  const program = service.getProgram();
  const file = program?.getSourceFile(fileName);
  if (!program || !file) return "unknown";
  const smallest = (node: ts.Node): ts.Node =>
    node.forEachChild((child) =>
      value.end <= child.end && child.getStart(file) <= value.start ? smallest(child) : undefined,
    ) ?? node;
  const node = smallest(file);
  const checker = program.getTypeChecker();
  return checker.typeToString(checker.getTypeAtLocation(node), node);
}
