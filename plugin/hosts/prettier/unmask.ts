import type { PipelineSite } from "../../compiler/analyze/sites";
import { maskedRange } from "../../compiler/targets/shape/mask";
import {
  isSoloAwait,
  withoutParentheses,
  type Node,
  type Pipeline,
  type Step,
} from "../../compiler/parse/nodes";
import type { ParsedFile } from "../../compiler/parse/parse";
import type { Range } from "../../compiler/text/code";
import { tailOf } from "./tail";
import {
  endOf,
  startOf,
  type OperandNode,
  type PipelineNode,
  type StepNode,
  type TreeNode,
} from "./tree";

/** As a head or a body, these mean the same without parentheses. */
const NEEDS_NO_PARENTHESES =
  /Literal$|^(?:Identifier|TopicReference|JSXElement|JSXFragment|(?:This|Member|Call|Array|Object|Function|Class|Unary|Update|Binary|Logical|TaggedTemplate)Expression)$/;

const keyOf = ({ start, end }: Range): string => `${start}:${end}`;
const placed = ({ start, end }: Range): Pick<TreeNode, "range"> => ({ range: [start, end] });

/** Turns the masks in a relocated tree into nodes for pipelines and topics. */
export function unmask(tree: TreeNode, sites: PipelineSite[], file: ParsedFile): TreeNode {
  const pipelines = new Map(sites.map(({ node }) => [keyOf(maskedRange(node, file)), node]));
  const names = new Set(
    sites
      .flatMap(({ steps }) =>
        steps.flatMap(({ step, topics }) => (isSoloAwait(step.body) ? [step.body] : topics)),
      )
      .map(keyOf),
  );

  const ancestors: TreeNode[] = [];

  function visit(node: TreeNode): TreeNode {
    const place = { start: startOf(node), end: endOf(node) };
    ancestors.push(node);
    for (const [key, value] of Object.entries(node)) {
      if (isNode(value)) node[key] = visit(value);
      else if (Array.isArray(value) && key !== "range")
        node[key] = value.map((item: unknown) => (isNode(item) ? visit(item) : item));
    }
    ancestors.pop();
    if (node.type === "Identifier" && names.has(keyOf(place)))
      node.name = file.source.slice(place.start, place.end);
    const pipeline = node.type === "UnaryExpression" && pipelines.get(keyOf(place));
    if (!pipeline) return node;
    const unmasked = pipelineFrom(node, pipeline, file);
    // Prettier gives a comment to the last step if the nodes around that step reach over it.
    if (unmasked.tail)
      for (const around of [unmasked, ...ancestors]) extend(around, unmasked.tail.end);
    return unmasked;
  }
  return visit(tree);
}

function extend(node: TreeNode, end: number): void {
  if (node.range) node.range = [node.range[0], Math.max(node.range[1], end)];
  if (node.end) node.end = Math.max(node.end, end);
  if (node.__contentEnd) node.__contentEnd = Math.max(node.__contentEnd, end);
}

function isNode(value: unknown): value is TreeNode {
  return typeof (value as Partial<TreeNode> | null | undefined)?.type === "string";
}

function pipelineFrom(mask: TreeNode, pipeline: Pipeline, file: ParsedFile): PipelineNode {
  const lists = (mask.argument as { elements: { elements: [TreeNode] }[] }).elements;
  const operands = lists.map(({ elements }) => elements[0]).reverse();
  const isHack = file.settings.proposal === "mixed" || file.settings.proposal === "hack";

  function operand(written: Node, step?: Step): TreeNode {
    const expression = operands.pop() as TreeNode;
    const inner = withoutParentheses(written);
    // `await %` and `new A(%)` need none, but `(await f)` and `(new A)` are called.
    const isPlain =
      NEEDS_NO_PARENTHESES.test(inner.type) ||
      (/^(?:Await|New)Expression$/.test(inner.type) && !step?.bare);
    if (
      inner === written ||
      (isPlain && (isHack || !step)) ||
      expression.type === "ParenthesizedExpression"
    )
      return expression;
    return {
      type: "ParenthesizedExpression",
      ...placed(written),
      expression,
      isOperand: true,
    } satisfies OperandNode;
  }

  const head = operand(pipeline.head);
  const steps = pipeline.steps.map((step): StepNode => {
    const { operator, tap, spread } = step;
    const test = step.test && (operands.pop() as TreeNode);
    return {
      type: "PipelineStep",
      ...placed(step),
      operator,
      tap,
      spread,
      test,
      body: operand(step.body, step),
    };
  });
  const isEnclosed =
    !isHack && pipeline.parent?.type === "ParenthesizedExpression" && isInsideStep(pipeline);
  const tail = tailOf(pipeline, file);
  return {
    type: "Pipeline",
    ...placed(maskedRange(pipeline, file)),
    head,
    steps,
    isEnclosed,
    tail,
  };
}

function isInsideStep({ parent }: Node): boolean {
  return parent !== undefined && (parent.type === "PipelineStep" || isInsideStep(parent));
}
