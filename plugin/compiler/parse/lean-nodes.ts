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

    // Babel's own also writes the name into `loc`.
    override createIdentifier(node: { name?: string }, name: string): Node {
      node.name = name;
      return this.finishNode(node, "Identifier");
    }

    override finishNodeAt(unfinished: object, type: Node["type"], { index }: Location): Node {
      const node = unfinished as LeanNode;
      node.type = type;
      node.end = index;
      return withTrimmedList(node as unknown as Node, type);
    }
  };
}

/**
 * A list that grew by `push` has room for seventeen nodes. V8 also learns to make the parser's lists
 * in its old generation, from where they would keep a finished file's tree alive.
 */
function withTrimmedList(node: Node, type: Node["type"]): Node {
  const lists = node as unknown as Record<"arguments" | "body" | "params", Node[]>;
  if (type === "CallExpression") lists.arguments = lists.arguments.slice();
  else if (type === "BlockStatement") lists.body = lists.body.slice();
  else if (type === "FunctionDeclaration") lists.params = lists.params.slice();
  return node;
}
