import type { Node } from "../../compiler/parse/nodes";
import type { Range } from "../../compiler/text/code";

/** New text, a range of the source with the places in it converted, or a step's function. */
export type Piece = string | Range | { callee: Node };

export function isCallee(piece: Piece | undefined): piece is { callee: Node } {
  return typeof piece === "object" && !("start" in piece);
}

/** A call that can be written as a pipeline. */
export interface Place {
  call: Node;
  /** Where to point the user. Calls in a chain all start at one token. */
  offset: number;
  /** The comments before the head. */
  opening: string;
  head: Node;
  /** All that follows the head. */
  steps: Piece[];
  /** What stands before the last operator: a space, or a line break and an indent. */
  separator: string;
  /** Comments at either end need the call's parentheses to stay. */
  keepsParentheses: boolean;
  isNullSafe: boolean;
  /** The reference to `pipe`, or to its module, that the pipeline no longer has. */
  dropped?: Node;
}

export interface LeftAlone {
  offset: number;
  reason: string;
}
