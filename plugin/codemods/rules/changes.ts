import { keyOf, type Bindings } from "../../compiler/analyze/bindings";
import { forEachTarget } from "../../compiler/analyze/names";
import { isStable } from "../../compiler/analyze/stability";
import { functionAround, type Source } from "../../compiler/analyze/source";
import { isMember, unwrap, type Node } from "../../compiler/parse/nodes";
import { identityOf, type Identity } from "./definitions";
import { importPathOf } from "./libraries";

const CHANGES_ITS_OBJECT =
  /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|next|set(?:[A-Z]\w*)?)$/;
const CHANGES_ITS_ARGUMENT = /^(?:assign|define(?:Property|Properties)|set|deleteProperty)$/;

/** What the functions of a file assign, and which objects they change. */
export class Changes {
  private readonly assigners = new Map<Identity, Set<Node>>();
  private readonly changers = new Map<Identity, Set<Node>>();

  constructor(
    private readonly source: Source,
    private readonly bindings: Bindings,
  ) {
    for (const node of source.nodes) {
      forEachTarget(targetOf(node), (target) => this.noteAssignment(target));
      const object = this.objectChangedBy(node);
      if (object) this.note(this.changers, identityOf(object, bindings), node);
    }
  }

  /** Whether a function other than `reader` assigns the name or the member. */
  isAssigned(node: Node, reader: Node | undefined): boolean {
    return hasOther(this.assigners.get(identityOf(node, this.bindings) ?? ""), reader);
  }

  /** Whether a function other than `reader` changes the object that the name or member holds. */
  isChanged(node: Node, reader: Node | undefined): boolean {
    return hasOther(this.changers.get(identityOf(node, this.bindings) ?? ""), reader);
  }

  /** The object that a call such as `list.push(x)` or `Object.assign(state, more)` changes. */
  objectChangedBy(call: Node): Node | undefined {
    if (call.type !== "CallExpression" && call.type !== "OptionalCallExpression") return undefined;
    const callee = unwrap(call.callee);
    if (!isMember(callee) || callee.computed) return undefined;
    const [owner, method] = [unwrap(callee.object), keyOf(callee.property) ?? ""];
    const [first] = call.arguments;
    if (/^(?:Object|Reflect)$/.test(keyOf(owner) ?? ""))
      return first && CHANGES_ITS_ARGUMENT.test(method) ? unwrap(first) : undefined;
    const isOfModule =
      isStable(callee, this.source.names) ||
      /^(?:effect|fp-ts)\//.test(importPathOf(callee, this.bindings));
    return !isOfModule && CHANGES_ITS_OBJECT.test(method) ? owner : undefined;
  }

  private noteAssignment(target: Node): void {
    const writer = functionAround(target);
    const object = isMember(target) ? unwrap(target.object) : undefined;
    const isInConstructor = writer?.type === "ClassMethod" && writer.kind === "constructor";
    if (isInConstructor && object?.type === "ThisExpression") return;
    this.note(this.assigners, identityOf(target, this.bindings), target);
    if (object) this.note(this.changers, identityOf(object, this.bindings), target);
  }

  /** Code outside any function cannot run in the middle of a pipeline. */
  private note(all: Map<Identity, Set<Node>>, identity: Identity | undefined, at: Node): void {
    const writer = functionAround(at);
    if (identity && writer) all.set(identity, (all.get(identity) ?? new Set()).add(writer));
  }
}

/** What a node assigns or deletes. */
export function targetOf(node: Node): Node | undefined {
  switch (node.type) {
    case "AssignmentExpression":
      return node.left;
    case "ForInStatement":
    case "ForOfStatement":
      return node.left.type === "VariableDeclaration" ? undefined : node.left;
    case "UpdateExpression":
      return node.argument;
    case "UnaryExpression":
      return node.operator === "delete" ? node.argument : undefined;
    default:
      return node.type === "Pipeline" && node.assigns ? node.head : undefined;
  }
}

function hasOther(writers: Set<Node> | undefined, reader: Node | undefined): boolean {
  return [...(writers ?? [])].some((writer) => writer !== reader);
}
