import { util, type Printer } from "prettier";
import type { TreeNode } from "./tree";

type Handlers = NonNullable<Printer["handleComments"]>;
type Handler = (
  context: { comment: TreeNode; enclosingNode?: TreeNode },
  ...rest: unknown[]
) => boolean;

/** A line comment between an operator and its step goes above that step. */
export function commentHandlers(base: Handlers | undefined): Handlers {
  const before =
    (fallback: Handler | undefined): Handler =>
    (context, ...rest) => {
      const { comment, enclosingNode } = context;
      if (enclosingNode?.type !== "PipelineStep" || comment.type.includes("Block"))
        return fallback?.(context, ...rest) ?? false;
      util.addLeadingComment(enclosingNode, comment);
      return true;
    };
  return {
    ...base,
    ownLine: before(base?.ownLine as Handler | undefined),
    endOfLine: before(base?.endOfLine as Handler | undefined),
  };
}
