import { candidateOffsets } from "../parse/candidates";
import {
  forEachChild,
  isField,
  isFunction,
  type Node,
  type NodeOf,
  type Pipeline,
  type Step,
} from "../parse/nodes";
import type { ParsedFile } from "../parse/parse";
import { firstIndex } from "../text/search";
import { thenChainAt, type ThenChain } from "./then-chains";

/** What a step holds, in its test and its body. */
export interface StepFacts {
  step: Step;
  topics: Node[];
  /** The outermost functions, methods and classes that have one of the topics inside. */
  closures: Set<Node>;
  /** Nodes that mean something else inside an arrow function: `await`, `yield`, `do {}`. */
  pins: Node[];
  /** A topic stands in JSX, which some compilers evaluate later. */
  inJsx: boolean;
  /** Every `a < b`, and whether there is a `>`: together they may look like type arguments. */
  lessThans: Node[];
  hasGreaterThan: boolean;
}

export interface PipelineSite {
  kind: "pipeline";
  node: Pipeline;
  steps: StepFacts[];
  /** The pins of the head and of all steps. */
  pins: Node[];
}

/** A place to rewrite. */
export type Site = PipelineSite | ThenChain;

interface Context {
  /** Inside a pipeline every node is visited; outside, only those on the way to one. */
  inPipeline: boolean;
  /** The step that a topic here belongs to. */
  facts: StepFacts | null;
  closure: Node | null;
  inJsx: boolean;
  /** The `pins` of each step and pipeline around here in the same function. */
  pinLists: Node[][];
}

/** Finds the sites, each after those inside it, and sets `parent` on the way. */
export function findSites({ source, program, settings }: ParsedFile): Site[] {
  const offsets = candidateOffsets(source, settings.thenChains);
  const hasCandidate = ({ start, end }: Node): boolean =>
    (offsets[firstIndex(offsets, (offset) => offset >= start)] ?? end) < end;

  const sites: Site[] = [];
  // No recursion: the parser accepts operator chains far longer than the stack is deep.
  const pending: [Node, Context][] = [
    [program, { inPipeline: false, facts: null, closure: null, inJsx: false, pinLists: [] }],
  ];
  const descend = (parent: Node, child: Node, context: Context): void => {
    child.parent = parent;
    pending.push([child, context]);
  };

  for (let next; (next = pending.pop());) {
    const [node, outer] = next;
    if (node.type === "Pipeline") {
      const site: PipelineSite = {
        kind: "pipeline",
        node,
        steps: node.steps.map(noFacts),
        pins: [],
      };
      const pinLists = [...outer.pinLists, site.pins];
      sites.push(site);
      descend(node, node.head, { ...outer, inPipeline: true, pinLists });
      for (const facts of site.steps) {
        const { step, pins } = facts;
        const context = {
          inPipeline: true,
          facts,
          closure: null,
          inJsx: false,
          pinLists: [...pinLists, pins],
        };
        step.parent = node;
        if (step.test) descend(step, step.test, context);
        descend(step, step.body, context);
      }
      continue;
    }
    const chain = settings.thenChains && thenChainAt(node);
    if (chain) sites.push(chain);
    const context = outer.inPipeline ? note(node, outer) : outer;
    forEachChild(node, (child) => {
      if (context.inPipeline) {
        descend(node, child, runsApart(node, child) ? { ...context, pinLists: [] } : context);
      } else if (hasCandidate(child) || mayHaveDecoratorsOutside(child)) {
        descend(node, child, context);
      }
    });
  }

  for (const site of sites) {
    if (site.kind === "pipeline") for (const { topics } of site.steps) topics.reverse();
  }
  return sites.sort((a, b) => a.node.end - b.node.end || b.node.start - a.node.start);
}

function noFacts(step: Step): StepFacts {
  return {
    step,
    topics: [],
    closures: new Set(),
    pins: [],
    inJsx: false,
    lessThans: [],
    hasGreaterThan: false,
  };
}

/** Records what `node` means for the steps around it, and gives the context of its children. */
function note(node: Node, context: Context): Context {
  const { facts } = context;
  if (isPin(node)) for (const pins of context.pinLists) pins.push(node);
  if (!facts) return context;

  switch (node.type) {
    case "TopicReference":
      facts.topics.push(node);
      facts.inJsx ||= context.inJsx;
      if (context.closure) facts.closures.add(context.closure);
      return context;
    case "BinaryExpression":
      noteComparison(node, facts);
      return context;
    case "JSXElement":
    case "JSXFragment":
      return { ...context, inJsx: true };
    default:
      return !context.closure && isClosure(node) ? { ...context, closure: node } : context;
  }
}

function noteComparison(node: NodeOf<"BinaryExpression">, facts: StepFacts): void {
  if (node.operator === "<") facts.lessThans.push(node);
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

function isClosure(node: Node): boolean {
  return isFunction(node) || node.type === "ClassExpression" || node.type === "DoExpression";
}

/** The child runs in a call of its own, unlike a computed key or a decorator. */
export function runsApart(parent: Node, child: Node): boolean {
  if (isField(parent)) return child === parent.value;
  if (!isFunction(parent)) return parent.type === "StaticBlock";
  return child.type !== "Decorator" && !("key" in parent && parent.key === child);
}

// The range of a decorated parameter or an exported class need not cover its decorators.
function mayHaveDecoratorsOutside(node: Node): boolean {
  return "decorators" in node && Boolean(node.decorators?.length);
}
