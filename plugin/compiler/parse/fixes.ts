import { insertion, type Edit } from "../text/changes";
import { range, type Range } from "../text/code";
import type { Fix } from "./fault";
import { forEachChild, type Node } from "./nodes";

const TOPIC_TOKEN = /^(?:\^\^|@@|[%^#])/;

export function write(example: string, ...edits: Edit[]): Fix {
  return { title: `Write \`${example}\``, edits };
}

export function replacement({ start, end }: Range, text: string): Edit {
  return { start, end, text };
}

export function enclosing({ start, end }: Range): Edit[] {
  return [insertion(start, "("), insertion(end, ")")];
}

export function topicTokenFixes(source: string, start: number, topic: string): Fix[] {
  const [token] = TOPIC_TOKEN.exec(source.slice(start, start + 2)) ?? [];
  return token ? [write(topic, replacement(range(start, start + token.length), topic))] : [];
}

/** For a step from `start` whose last operand is `last`. That took in the steps that follow. */
export function enclosingStep(start: number, last: Node): Fix {
  return { title: "Put the step in parentheses", edits: enclosing(range(start, endOfStep(last))) };
}

function endOfStep(node: Node): number {
  switch (node.type) {
    case "Pipeline":
      return node.head.end;
    case "ArrowFunctionExpression":
      return endOfStep(node.body);
    case "ConditionalExpression":
      return node.test.type === "Pipeline" ? endOfStep(node.test) : endOfStep(node.alternate);
    case "AssignmentExpression":
      return endOfStep(node.right);
    case "YieldExpression":
      return node.argument ? endOfStep(node.argument) : node.end;
    default:
      return node.end;
  }
}

/** `do { f(%) }` as `do (value => { f(value) })`, unless that would change what a word in it means. */
export function blockAsArrow(block: Node, source: string): Fix[] {
  if (/\b(?:value|await|yield)\b/.test(source.slice(block.start, block.end))) return [];
  const edits = [insertion(block.start, "(value => "), insertion(block.end, ")")];
  const visit = (node: Node): void => {
    if (node.type === "TopicReference") edits.push(replacement(node, "value"));
    else if (node.type !== "PipelineStep") forEachChild(node, visit);
  };
  visit(block);
  return [write("do (value => { … })", ...edits)];
}
