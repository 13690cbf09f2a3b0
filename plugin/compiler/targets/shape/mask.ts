import type { PipelineSite, Site } from "../../analyze/sites";
import { isSoloAwait, type Node, type Pipeline } from "../../parse/nodes";
import type { ParsedFile } from "../../parse/parse";
import { annotationOf } from "../../rewrite/comments";
import type { Context } from "../../rewrite/context";
import { continuesLineAfter, spaceFor } from "../../rewrite/placement";
import { from, range, slot, type Code, type Range } from "../../text/code";
import { skipTrivia } from "../../text/trivia";

const STEP_WORD = /\??\|>=?|if|do|\.\.\.|[()]/y;
const MASKS: Partial<Record<string, string>> = { "(": "(", ")": ")],[" };

/**
 * Puts plain syntax in the place of pipe syntax, and moves nothing: `x |> if (t) f(%)` becomes
 * `~[[x], [(t)], [f($)]]`. This is for tools that read only the shape of the code. `name`
 * stands for the topic, and for the `await` of the F# proposal. `signFor` may give another prefix
 * operator than `~`, by the first character of the pipeline.
 */
export function maskSites(
  sites: Site[],
  context: Context,
  name = "$",
  signFor: (start: number) => string = () => "~",
): void {
  for (const site of sites) {
    if (site.kind === "pipeline") maskPipeline(site, context, name, signFor(site.node.start));
  }
}

/** With the comment that makes the head a JSDoc cast, which must stay next to its parentheses. */
export function maskedRange(pipeline: Pipeline, file: ParsedFile): Range {
  const isCast = file.source[pipeline.start] === "(" && pipeline.parent?.start !== pipeline.start;
  return range(
    (isCast ? annotationOf(file, pipeline)?.start : undefined) ?? pipeline.start,
    pipeline.end,
  );
}

function maskPipeline(
  { node, steps }: PipelineSite,
  context: Context,
  name: string,
  sign: string,
): void {
  const { source, edits } = context;
  const maskAsName = (part: Node): void =>
    edits.replace(part, [spaceFor(source, part.start - 1), name, spaceFor(source, part.end)]);

  const whole = maskedRange(node, context.file);
  // Without brackets of its own, `a < b` and a neighbour `c > (d)` would read as a generic call.
  const opening = from(range(whole.start, whole.start), `${sign}[[`);
  const parts: Code[] = [opening, range(whole.start, node.head.end)];
  let end = node.head.end;
  for (const { step, topics } of steps) {
    topics.forEach(maskAsName);
    if (isSoloAwait(step.body)) maskAsName(step.body);
    for (const operand of step.test ? [step.test, step.body] : [step.body]) {
      parts.push(separator(source, end, operand.start), operand);
      end = operand.end;
    }
  }
  const closing = continuesLineAfter(source, node.end) ? "]];" : "]]";
  edits.replace(whole, slot(node, [parts, from(range(node.end, node.end), closing)]));
}

/** The comments and white space between two operands, with the tokens among them masked. */
function separator(source: string, start: number, end: number): Code {
  const parts: Code[] = [];
  let position = start;
  for (let token; (token = skipTrivia(source, position)) < end; position = STEP_WORD.lastIndex) {
    STEP_WORD.lastIndex = token;
    if (!STEP_WORD.test(source)) break;
    const word = range(token, STEP_WORD.lastIndex);
    const text = source.slice(word.start, word.end);
    parts.push(
      range(position, token),
      from(word, text.includes("|>") ? "],[" : (MASKS[text] ?? " ")),
    );
  }
  return [parts, range(position, end)];
}
