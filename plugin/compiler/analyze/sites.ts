import { SourceFault } from "../parse/fault";
import {
  forEachChild,
  isField,
  isFunction,
  type Node,
  type NodeOf,
  type Pipeline,
  type Step,
} from "../parse/nodes";
import { firstPast, itself } from "../text/search";
import { thenChainAt, type ThenChain } from "./then-chains";

// Most lists stay empty or hold one node, and a first `push` would reserve room for seventeen.
const NONE: Node[] = [];

function added(list: Node[], node: Node): Node[] {
  if (list === NONE) return [node];
  list.push(node);
  return list;
}

/** What a step holds, in its test and its body. */
export class StepFacts {
  topics = NONE;
  /** The outermost functions, methods and classes that have one of the topics inside. */
  closures = NONE;
  /** Nodes that mean something else inside an arrow function: `await`, `yield`, `do {}`. */
  pins = NONE;
  /** A topic stands in JSX, which some compilers evaluate later. */
  inJsx = false;
  /** Every `a < b`, and whether there is a `>`: together they may look like type arguments. */
  lessThans = NONE;
  hasGreaterThan = false;

  constructor(readonly step: Step) {}
}

export class PipelineSite {
  readonly kind = "pipeline";
  readonly steps: StepFacts[];
  /** The pins of the head and of all steps. */
  pins = NONE;

  constructor(readonly node: Pipeline) {
    this.steps = node.steps.map((step) => new StepFacts(step));
  }
}

/** A place to rewrite. */
export type Site = PipelineSite | ThenChain;

/** Each step and pipeline around a place in the same function, innermost first. */
interface PinHolders {
  holder: { pins: Node[] };
  outer: PinHolders | null;
}

interface Context {
  /** The step that a topic here belongs to. */
  facts: StepFacts | null;
  closure: Node | null;
  inJsx: boolean;
  pins: PinHolders | null;
}

/** Inside a pipeline every node is visited; outside, only those on the way to one. */
const OUTSIDE: Context = { facts: null, closure: null, inJsx: false, pins: null };

/** Finds the sites, each after those inside it, and sets `parent` on the way. */
export function sitesIn(statements: Node[], offsets: number[], thenChains: boolean): Site[] {
  const sites: Site[] = [];
  // No recursion: the parser accepts operator chains far longer than the stack is deep.
  const pending = [...statements];
  const contexts = statements.map(() => OUTSIDE);
  let node: Node | undefined;
  let context = OUTSIDE;

  const descend = (child: Node, parent: Node, inner: Context): void => {
    child.parent = parent;
    pending.push(child);
    contexts.push(inner);
  };
  const visitInside = (child: Node): void => {
    const parent = node as Node;
    descend(child, parent, runsApart(parent, child) ? { ...context, pins: null } : context);
  };
  const visitOutside = (child: Node): void => {
    if (mayHaveSites(child, offsets)) descend(child, node as Node, OUTSIDE);
  };

  while ((node = pending.pop())) {
    context = contexts.pop() as Context;
    if (node.type === "Pipeline") {
      const site = new PipelineSite(node);
      const pins = { holder: site, outer: context.pins };
      sites.push(site);
      descend(node.head, node, {
        facts: context.facts,
        closure: context.closure,
        inJsx: context.inJsx,
        pins,
      });
      for (const facts of site.steps) {
        const { step } = facts;
        const inner = {
          facts,
          closure: null,
          inJsx: false,
          pins: { holder: facts, outer: pins },
        };
        step.parent = node;
        if (step.test) descend(step.test, step, inner);
        descend(step.body, step, inner);
      }
      continue;
    }
    const chain = thenChains && thenChainAt(node);
    if (chain) sites.push(chain);
    if (context !== OUTSIDE) context = note(node, context);
    forEachChild(node, context === OUTSIDE ? visitOutside : visitInside);
  }

  for (const site of sites) {
    if (site.kind === "pipeline") for (const { topics } of site.steps) topics.reverse();
  }
  return sites.sort((a, b) => a.node.end - b.node.end || b.node.start - a.node.start);
}

/** Records what `node` means for the steps around it, and gives the context of its children. */
function note(node: Node, context: Context): Context {
  const { facts } = context;
  if (isPin(node)) {
    for (let at = context.pins; at; at = at.outer) at.holder.pins = added(at.holder.pins, node);
  }
  if (!facts) return context;

  switch (node.type) {
    case "TopicReference":
      facts.topics = added(facts.topics, node);
      facts.inJsx ||= context.inJsx;
      if (context.closure && facts.closures.at(-1) !== context.closure)
        facts.closures = added(facts.closures, context.closure);
      return context;
    case "BinaryExpression":
      noteComparison(node, facts);
      return context;
    case "TypeCastExpression":
      // Babel lets `[a: b]` pass as an operand, which it would not be in our output.
      if (node.parent?.type === "ParenthesizedExpression") return context;
      throw new SourceFault("A Flow type cast needs parentheses around it.", node.start, false);
    case "JSXElement":
    case "JSXFragment":
      return { ...context, inJsx: true };
    default:
      return !context.closure && isClosure(node) ? { ...context, closure: node } : context;
  }
}

function noteComparison(node: NodeOf<"BinaryExpression">, facts: StepFacts): void {
  if (node.operator === "<") facts.lessThans = added(facts.lessThans, node);
  else if (node.operator.startsWith(">")) facts.hasGreaterThan = true;
}

function isPin(node: Node): boolean {
  if (node.type === "MetaProperty") {
    return node.meta.type === "Identifier" && node.meta.name === "function";
  }
  return (
    node.type === "AwaitExpression" ||
    node.type === "YieldExpression" ||
    node.type === "DoExpression"
  );
}

/** Whether `root` would mean something else inside an arrow function. See `StepFacts.pins`. */
export function hasPins(root: Node): boolean {
  return !pinsIn(root).next().done;
}

export function* pinsIn(root: Node): Generator<Node> {
  const pending = [root];
  for (let node; (node = pending.pop());) {
    if (isPin(node)) yield node;
    const parent = node;
    forEachChild(parent, (child) => {
      if (!runsApart(parent, child)) pending.push(child);
    });
  }
}

/** Not so in a do-expression, which like a script has the value of its last statement. */
export function isInFunction(inner: Node): boolean {
  let node: Node | undefined = inner;
  while (node && !isFunction(node) && node.type !== "DoExpression") node = node.parent;
  return node !== undefined && isFunction(node);
}

function isClosure(node: Node): boolean {
  return isFunction(node) || node.type === "ClassExpression" || node.type === "DoExpression";
}

/** The child runs in a call of its own, unlike a computed key or a decorator. */
export function runsApart(parent: Node, child: Node): boolean {
  if (isField(parent)) return child === parent.value;
  if (!isFunction(parent)) return parent.type === "StaticBlock";
  return child.type !== "Decorator" && !("key" in parent && parent.key === child);
}

/** `offsets` are those of the file's candidates. */
export function mayHaveSites(node: Node, offsets: number[]): boolean {
  const { start, end } = node;
  if ((offsets[firstPast(offsets, start - 1, itself)] ?? end) < end) return true;
  // A parameter's range need not cover its decorators. With a typed default they are on its left.
  return hasDecorators(node) || (node.type === "AssignmentPattern" && hasDecorators(node.left));
}

function hasDecorators(node: Node): boolean {
  return Boolean((node as { decorators?: Node[] | null }).decorators?.length);
}
