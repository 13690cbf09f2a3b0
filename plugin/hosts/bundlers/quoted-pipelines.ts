// Plain syntax for a tool that reads and edits only the code around pipelines.
import { readSource } from "../../compiler/analyze/source";
import { PipewrightError } from "../../compiler/errors";
import { forEachChild, type Node } from "../../compiler/parse/nodes";
import { applyEdits, type Edit } from "../../compiler/text/changes";
import { settingsFor } from "../../project/settings";

const MARK = "__pipewright_quoted__";
const QUOTED = new RegExp(String.raw`${MARK}\(("(?:\\.|[^"\\])*")\)`, "g");

/** Each outermost pipeline becomes a call that holds its text, so that nothing is lost if it is saved so. */
export function quoted(source: string, file: string): string {
  if (!source.includes("|>")) return source;
  const edits: Edit[] = [];
  const visit = (node: Node): void => {
    if (node.type !== "Pipeline") return forEachChild(node, visit);
    const { start, end } = node;
    edits.push({ start, end, text: `${MARK}(${JSON.stringify(source.slice(start, end))})` });
  };
  try {
    visit(readSource(source, file, settingsFor(file)).program);
  } catch (error) {
    // The tool then reports a syntax error, and so does the bundler.
    if (error instanceof PipewrightError) return source;
    throw error;
  }
  return applyEdits(source, edits);
}

export function unquoted(text: string): string {
  return text.replace(QUOTED, (_, literal: string) => JSON.parse(literal) as string);
}
