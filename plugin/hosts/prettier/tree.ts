import type { Step } from "../../compiler/parse/nodes";
import type { Tail } from "./tail";

/** A node of the tree that Prettier prints, which is Babel's or ESTree's by the parser. */
export interface TreeNode {
  type: string;
  range?: [number, number];
  start?: number;
  end?: number;
  /** Where a statement ends, without its semicolon. */
  __contentEnd?: number;
  [key: string]: unknown;
}

export interface PipelineNode extends TreeNode {
  type: "Pipeline";
  head: TreeNode;
  steps: StepNode[];
  /** Under the F# proposal, its parentheses keep its steps from the pipeline around it. */
  isEnclosed: boolean;
  tail: Tail | undefined;
}

export interface StepNode extends TreeNode, Pick<Step, "operator" | "tap" | "spread"> {
  type: "PipelineStep";
  test: TreeNode | null;
  body: TreeNode;
}

/** Parentheses that the user wrote around a head or a body, and that must stay. */
export interface OperandNode extends TreeNode {
  type: "ParenthesizedExpression";
  expression: TreeNode;
  isOperand: true;
}

export const VISITOR_KEYS: Partial<Record<string, string[]>> = {
  Pipeline: ["head", "steps"],
  PipelineStep: ["test", "body"],
};

export function startOf(node: TreeNode): number {
  return node.range?.[0] ?? (node.start as number);
}

export function endOf(node: TreeNode): number {
  return node.range?.[1] ?? (node.end as number);
}
