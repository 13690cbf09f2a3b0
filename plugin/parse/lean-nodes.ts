import { Position, type Location, type Parser } from "./babel-parser";
import type { Node } from "./nodes";

/**
 * Babel's own node keeps three objects for its lines and columns, which we never read. The parser
 * reads only their offsets, and seldom.
 */
class LeanNode {
  type = "";
  end = 0;
  parent: Node | undefined = undefined;

  constructor(public start: number) {}

  get loc(): { start: Location; end: Location } {
    return { start: new Position(0, 0, this.start), end: new Position(0, 0, this.end) };
  }
}

/** Makes a parser class build smaller nodes. It must not be asked for ranges or attached comments. */
export function withLeanNodes(Base: typeof Parser): typeof Parser {
  return class extends Base {
    override startNode(): object {
      return new LeanNode(this.state.start);
    }

    override startNodeAt({ index }: Location): object {
      return new LeanNode(index);
    }

    override finishNodeAt(unfinished: object, type: Node["type"], { index }: Location): Node {
      const node = unfinished as LeanNode;
      node.type = type;
      node.end = index;
      return node as unknown as Node;
    }
  };
}
