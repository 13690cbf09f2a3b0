import type { Node, Pipeline } from "../../compiler/parse/nodes";
import type { ParsedFile } from "../../compiler/parse/parse";
import { skipTrivia } from "../../compiler/text/trivia";

/** The comments below a pipeline's last step that belong to it, such as a step that is commented out. */
export interface Tail {
  end: number;
  /** The statement ends after them, so a step among them can be taken into use again. */
  precedesSemicolon: boolean;
}

const SPACE_AND_COMMENT = /(\s*[;,])?(\s*)(\/\/.*|\/\*[^]*?\*\/)/y;
const COMMENTED_STEP = /^\/[/*]\s*\??\|>/;
const ABOUT_NEXT_LINE = /^\/[/*]\s*(?:@ts-|[\w-]+-(?:disable-next-line|ignore))/;
const ENDS_IN_SEMICOLON = /(?:Statement|Declaration|Assignment|Class\w*Property)$/;

export function tailOf(pipeline: Pipeline, { source }: ParsedFile): Tail | undefined {
  let end: number | undefined;
  let isAfterTerminator = false;
  let stepStart = pipeline.steps.at(-1)?.start ?? pipeline.start;

  SPACE_AND_COMMENT.lastIndex = pipeline.end;
  for (let match, terminator; (match = SPACE_AND_COMMENT.exec(source));) {
    const [, punctuation, space = "", comment = ""] = match;
    if (punctuation && terminator) break;
    terminator ??= punctuation;
    if (!space.includes("\n")) continue;

    const start = SPACE_AND_COMMENT.lastIndex - comment.length;
    const indentation = indentationAt(source, start);
    const isAmongSteps =
      indentation === indentationAt(source, stepStart) &&
      indentation > indentationAt(source, pipeline.start);
    if (COMMENTED_STEP.test(comment)) stepStart = start;
    else if (!isAmongSteps) break;
    if (ABOUT_NEXT_LINE.test(comment)) continue;
    end = SPACE_AND_COMMENT.lastIndex;
    isAfterTerminator = terminator !== undefined;
  }
  if (end === undefined) return undefined;
  return { end, precedesSemicolon: !isAfterTerminator && endsStatement(pipeline, source) };
}

function indentationAt(source: string, offset: number): number {
  return source.slice(source.lastIndexOf("\n", offset) + 1, offset + 1).search(/\S/);
}

function endsStatement({ end, parent }: Node, source: string): boolean {
  if (!parent) return false;
  if (parent.end !== end)
    return parent.type !== "ForStatement" && source[skipTrivia(source, end)] === ";";
  return (
    (ENDS_IN_SEMICOLON.test(parent.type) && !isInLoopHead(parent)) || endsStatement(parent, source)
  );
}

function isInLoopHead(node: Node): boolean {
  return node.parent?.type === "ForStatement" && node.parent.init === node;
}
