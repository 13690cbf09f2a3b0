import type { AstPath, Doc, ParserOptions, Printer } from "prettier";
import { commentHandlers } from "./comments";
import { openingOf, printOperand, printPipeline, printStep, type Print } from "./pipeline";
import {
  VISITOR_KEYS,
  type OperandNode,
  type PipelineNode,
  type StepNode,
  type TreeNode,
} from "./tree";

const STATEMENT_LISTS = new Set(["body", "consequent"]);

/** Prettier's printer, which hands our nodes to us and prints all others itself. */
export function printingPipes(base: Printer): Printer {
  function print(
    path: AstPath<TreeNode>,
    options: ParserOptions,
    printChild: Print,
    args: unknown,
  ): Doc {
    const { node } = path;
    if (node.type === "Pipeline")
      return printPipeline(path as AstPath<PipelineNode>, options, printChild);
    if (node.type === "PipelineStep") return printStep(node as StepNode, printChild);
    if (node.isOperand) return printOperand(node as OperandNode, printChild);

    const doc = base.print(path, options, printChild as never, args);
    // Prettier guards a statement's first token, but cannot see into a pipeline for it.
    const isUnguarded =
      !options.semi &&
      node.type === "ExpressionStatement" &&
      path.isInArray &&
      STATEMENT_LISTS.has(path.key ?? "") &&
      options.originalText.slice(options.locStart(node), options.locEnd(node)).includes("|>") &&
      /^(?:[([`+\-/<]|\^|@@)/.test(openingOf(doc));
    return isUnguarded ? [";", doc] : doc;
  }

  return {
    ...base,
    print: print as Printer["print"],
    getVisitorKeys: (node: TreeNode, nonTraversable) =>
      VISITOR_KEYS[node.type] ?? base.getVisitorKeys?.(node, nonTraversable) ?? [],
    // Older Prettiers look for the comment inside their own `print`, which our nodes never reach.
    hasPrettierIgnore: (path: AstPath<TreeNode>) =>
      base.hasPrettierIgnore?.(path) ?? isIgnoredPipeSyntax(path.node),
    handleComments: commentHandlers(base.handleComments),
  };
}

function isIgnoredPipeSyntax({ type, comments = [] }: TreeNode): boolean {
  return (
    type in VISITOR_KEYS &&
    (comments as { value: string }[]).some(({ value }) => value.trim() === "prettier-ignore")
  );
}
