import type { PipelineSite, Site } from "../analyze/sites";
import { isSoloAwait, type Node } from "../parse/nodes";
import type { Context } from "../rewrite/context";
import { continuesLineAfter, spaceFor } from "../rewrite/placement";
import { from, range, slot, type Code } from "../text/code";
import { skipTrivia } from "../text/trivia";

/** Stands for the topic, and for the `await` of the F# proposal. */
const NAME = "$";

const STEP_WORD = /\??\|>=?|if|do|\.\.\.|[()]/y;

/**
 * Puts plain syntax in the place of pipe syntax, and moves nothing: `x |> if (t) f(%)` becomes
 * `void[[x], [t], [f($)]]`. This is for tools that read only the shape of the code.
 */
export function maskSites(sites: Site[], context: Context): void {
  for (const site of sites) if (site.kind === "pipeline") maskPipeline(site, context);
}

function maskPipeline({ node, steps }: PipelineSite, context: Context): void {
  const { source, edits } = context;
  const maskAsName = (part: Node): void =>
    edits.replace(part, [spaceFor(source, part.start - 1), NAME, spaceFor(source, part.end)]);

  // Without brackets of its own, `a < b` and a neighbour `c > (d)` would read as a generic call.
  const parts: Code[] = [
    from(range(node.start, node.start), [spaceFor(source, node.start - 1), "void[["]),
    node.head,
  ];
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
  edits.replace(node, slot(node, [parts, from(range(node.end, node.end), closing)]));
}

/** The comments and white space between two operands, with the first token made a comma. */
function separator(source: string, start: number, end: number): Code {
  const parts: Code[] = [];
  let position = start;
  for (let token; (token = skipTrivia(source, position)) < end; position = STEP_WORD.lastIndex) {
    STEP_WORD.lastIndex = token;
    if (!STEP_WORD.test(source)) break;
    const mask = position === start ? "],[" : " ";
    parts.push(range(position, token), from(range(token, STEP_WORD.lastIndex), mask));
  }
  return [parts, range(position, end)];
}
