import { keyOf, type Bindings } from "../../compiler/analyze/bindings";
import { forEachTarget } from "../../compiler/analyze/names";
import type { Source } from "../../compiler/analyze/source";
import { isStable } from "../../compiler/analyze/stability";
import { isFunction, isMember, unwrap, type Node } from "../../compiler/parse/nodes";

/**
 * A variable, by its declaration or else its name; or a property, by a dot and its key. Properties
 * of one key count as one, since any two names may stand for the same object.
 */
export type Identity = Node | string;

export function identityOf(node: Node, bindings: Bindings): Identity | undefined {
  if (node.type === "Identifier") return bindings.of(node) ?? node.name;
  if (!isMember(node)) return undefined;
  const { property, computed, object } = node;
  if (computed && property.type !== "StringLiteral") return identityOf(unwrap(object), bindings);
  return propertyNamed(property);
}

function propertyNamed(key: Node): string {
  return `.${keyOf(key.type === "PrivateName" ? key.id : key) ?? ""}`;
}

/** The code of a file that gives a value to each of its variables and properties. */
export class Definitions {
  private readonly all = new Map<Identity, Node[]>();

  constructor(
    private readonly source: Source,
    private readonly bindings: Bindings,
  ) {
    for (const node of source.nodes) {
      if (node.type === "VariableDeclarator") this.define(node.id, node.init);
      else if (node.type === "AssignmentExpression" || node.type === "AssignmentPattern")
        this.define(node.left, node.right);
      else if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration")
        this.define(node.id, node);
      else if ("key" in node && node.parent?.type !== "ObjectPattern")
        this.add(propertyNamed(node.key), isFunction(node) ? node : "value" in node && node.value);
    }
  }

  /** What a name or a member may stand for, or be a part of. */
  of(node: Node): readonly Node[] {
    const isForeign =
      isMember(node) && (this.bindings.importOf(node) ?? isStable(node, this.source.names));
    return isForeign ? [] : (this.all.get(identityOf(node, this.bindings) ?? "") ?? []);
  }

  private define(pattern: Node | null | undefined, value: Node | null | undefined): void {
    forEachTarget(pattern, (target) => this.add(identityOf(target, this.bindings), value));
  }

  private add(identity: Identity | undefined, value: Node | null | undefined | false): void {
    if (!identity || !value) return;
    const known = this.all.get(identity);
    if (known) known.push(unwrap(value));
    else this.all.set(identity, [unwrap(value)]);
  }
}
