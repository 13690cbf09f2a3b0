import type { Fix } from "../compiler/parse/fault";
import { write } from "../compiler/parse/fixes";
import { forEachChild, type Node } from "../compiler/parse/nodes";
import { asFirstItem } from "../compiler/parse/step-rules";
import { followsOpenStatement } from "../compiler/rewrite/placement";
import type { Problem } from "../compiler/targets/check/diagnostics";
import type { Projection } from "../compiler/targets/check/projection";
import { insertion } from "../compiler/text/changes";
import type { Syntax } from "./syntax";

/** For `x |> f(1)` where `f(1)` gives no function, which only the checker can tell. */
export function forgottenTopicFixes(
  { start, end, message }: Problem,
  { findings }: Projection,
  { pipelines, placeOf, file }: Syntax,
): Fix[] {
  const step = findings.curriedSteps?.find((it) => it.start === start && it.end === end);
  const call = pipelines
    .flatMap(({ node }) => node.steps.map(({ body }) => body))
    .find((body) => placeOf(body).start === start && placeOf(body).end === end);
  if (step?.message !== message || call?.type !== "CallExpression") return [];
  const { proposal, topicToken } = file.settings;
  const hasTopics = proposal === "mixed";
  if (!hasTopics && /\bvalue\b/.test(file.source.slice(call.start, call.end))) return [];
  const argument = asFirstItem(hasTopics ? topicToken : "value", call.arguments, call);
  const edits = [{ ...argument, ...placeOf(argument) }];
  if (!hasTopics) edits.push(insertion(start, "(value => "), insertion(end, ")"));
  return [
    write(/'([^]*)'\.$/.exec(message.slice(message.lastIndexOf(", write '")))?.[1] ?? "", ...edits),
  ];
}

/** In code without semicolons, a statement that a fix starts with `(` would call the line above. */
export function keptFromLineAbove({ title, edits }: Fix, { file, placeOf }: Syntax): Fix {
  const startsOpenLine = (parent: Node, offset: number): boolean => {
    let result = false;
    forEachChild(parent, (node) => {
      const { start, end } = placeOf(node);
      if (offset < start || end <= offset) return;
      result ||=
        node.type === "ExpressionStatement" && start === offset
          ? followsOpenStatement({ ...node, parent }, { file })
          : startsOpenLine(node, offset);
    });
    return result;
  };
  return {
    title,
    edits: edits.map((edit) =>
      edit.text === "(" && startsOpenLine(file.program, edit.start)
        ? { ...edit, text: ";(" }
        : edit,
    ),
  };
}
