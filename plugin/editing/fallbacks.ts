import type { StepFacts } from "../compiler/analyze/sites";
import type { Fix } from "../compiler/parse/fault";
import { enclosing } from "../compiler/parse/fixes";
import { isNullSafe, type Node, type NodeOf } from "../compiler/parse/nodes";
import type { Edit } from "../compiler/text/changes";
import { range, type Range } from "../compiler/text/code";
import { skipTrivia } from "../compiler/text/trivia";
import type { Syntax } from "./syntax";

/** The code of the warning, outside the ranges that TypeScript uses. */
export const SKIPPED_FALLBACK = 99101;

/** All ranges are in the source. */
export interface Warning extends Range {
  code: number;
  message: string;
  /** The preferred one first. */
  fixes: Fix[];
}

const MESSAGE =
  "This `??` is part of the last step, so `?|>` skips it too and gives undefined. " +
  "To fall back, put the pipeline in parentheses: `(value ?|> step) ?? fallback`.";

/** `user ?|> nameOf ?? "none"` reads as a fallback, but means `user ?|> (nameOf ?? "none")`. */
export function skippedFallbacks(syntax: Syntax): Warning[] {
  return syntax.pipelines.flatMap((site) => {
    const last = site.steps.at(-1) as StepFacts;
    const { body } = last.step;
    if (!isCoalescing(body) || !site.node.steps.some(isNullSafe)) return [];

    const enclose = (part: Range): Edit[] => enclosing(syntax.placeOf(part));
    const kept = partOfStep(body, last.topics.at(-1));
    const fixes = [{ title: "Keep the `??` in the step, in parentheses", edits: enclose(body) }];
    if (kept !== body) {
      fixes.unshift({
        title: "Apply the `??` to the whole pipeline",
        edits: enclose(range(site.node.start, kept.end)),
      });
    }
    const operator = skipTrivia(syntax.file.source, (kept === body ? body.left : kept).end);
    const place = syntax.placeOf(range(operator, body.end));
    return { ...place, code: SKIPPED_FALLBACK, message: MESSAGE, fixes };
  });
}

function isCoalescing(node: Node): node is NodeOf<"LogicalExpression"> {
  return node.type === "LogicalExpression" && node.operator === "??";
}

/** The operands up to the last that needs the topic. */
function partOfStep(body: Node, lastTopic: Node | undefined): Node {
  let part = body;
  while (isCoalescing(part) && (lastTopic?.start ?? 0) < part.left.end) part = part.left;
  return part;
}
