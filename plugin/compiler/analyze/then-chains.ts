import { isMember, type Node, type NodeOf } from "../parse/nodes";

export type Link = NodeOf<
  "OptionalMemberExpression" | "OptionalCallExpression" | "TSNonNullExpression"
>;

export interface ThenStep {
  member: NodeOf<"OptionalMemberExpression">;
  call: NodeOf<"OptionalCallExpression">;
  argument: Node;
}

/** An optional chain with at least one `?.then(f)`. */
export interface ThenChain {
  kind: "chain";
  node: Node;
  /** In source order, from the first `?.then` on. A step's call comes right after its member. */
  links: Link[];
  /** By the `.then` member of each. */
  steps: Map<Node, ThenStep>;
}

export function isLink(node: Node): node is Link {
  return (
    node.type === "OptionalMemberExpression" ||
    node.type === "OptionalCallExpression" ||
    node.type === "TSNonNullExpression"
  );
}

/** What the link is applied to. */
export function subjectOf(link: Link): Node {
  if (link.type === "TSNonNullExpression") return link.expression;
  return isMember(link) ? link.object : link.callee;
}

/** An optional chain, which a member or a call that follows it would join. */
export function isOptionalChain(node: Node): boolean {
  return node.type === "TSNonNullExpression" ? isOptionalChain(node.expression) : isLink(node);
}

/** The then-chain that `node` is the whole of, if any. Needs `node.parent`. */
export function thenChainAt(node: Node): ThenChain | null {
  if (!isLink(node)) return null;
  if (node.parent && isLink(node.parent) && subjectOf(node.parent) === node) return null;

  const links: Link[] = [];
  for (let link: Node = node; isLink(link); link = subjectOf(link)) links.push(link);
  links.reverse();

  const steps = new Map<Node, ThenStep>();
  let first = -1;
  for (let index = 0, member; (member = links[index]); index++) {
    let next = index + 1;
    while (links[next]?.type === "TSNonNullExpression") next++;
    const step = thenStep(member, links[next]);
    if (!step || (first < 0 && !step.member.optional)) continue;
    if (first < 0) first = index;
    steps.set(member, step);
    // The `!` of `.then!(f)` is a part of the step.
    links.splice(index + 1, next - index - 1);
  }
  return first < 0 ? null : { kind: "chain", node, links: links.slice(first), steps };
}

function thenStep(member: Link, call: Link | undefined): ThenStep | null {
  if (member.type !== "OptionalMemberExpression" || member.computed) return null;
  if (member.property.type !== "Identifier" || member.property.name !== "then") return null;
  if (call?.type !== "OptionalCallExpression" || call.optional) return null;
  const [argument, extra] = call.arguments;
  if (!argument || extra) return null;
  if (argument.type === "SpreadElement" || argument.type === "ArgumentPlaceholder") return null;
  return { member, call, argument };
}
