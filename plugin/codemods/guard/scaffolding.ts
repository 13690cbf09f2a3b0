import type { Node } from "../../compiler/parse/nodes";
import { Trees } from "./trees";

/** Numbers trees of our own text, in which the names of temporaries do not count. */
export class TreesOfOurText extends Trees {
  constructor(private readonly isTemporary: (name: string) => boolean) {
    super();
  }

  protected override measure(node: Node): number {
    if (node.type === "Identifier" && this.isTemporary(node.name)) return this.compose("temporary");
    return super.measure(node);
  }
}
