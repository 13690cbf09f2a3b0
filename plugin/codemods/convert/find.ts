import type { Node } from "../../compiler/parse/nodes";
import type { Bindings } from "../../compiler/analyze/bindings";
import { meaningOf, pipeNameOf, type Call } from "./libraries";
import type { Origin } from "../rules/libraries";
import { StepRules } from "../rules/steps";
import { libraryPipe } from "./library-pipe";
import { isTree, nestedCalls, nestIn, writtenDepth } from "./nested-calls";
import { isCallee, type LeftAlone, type Place } from "./place";
import type { Source } from "../../compiler/analyze/source";

export interface Search {
  /** Calls nested at least this deep are wanted too. */
  nestedFrom?: number;
  /** Such calls need not be a chain. */
  takesTrees?: boolean;
  /** By the offset of the name `pipe`. */
  origins?: ReadonlyMap<number, Origin>;
  /** The named imports that are whole modules. */
  namespaces?: ReadonlySet<string>;
}

export interface Findings {
  places: Place[];
  leftAlone: LeftAlone[];
}

const NOT_REORDERABLE =
  "a function or an argument would be read after the call inside it, or uses an outer topic";

/** The calls of anything named `pipe`, each with that name. */
export function pipeCallsIn(source: Source, bindings: Bindings): Map<Node, Node> {
  const calls = new Map<Node, Node>();
  for (const node of source.nodes) {
    if (node.type !== "CallExpression" && node.type !== "OptionalCallExpression") continue;
    const name = pipeNameOf(node, bindings);
    if (name) calls.set(node, name);
  }
  return calls;
}

export function findPlaces(source: Source, bindings: Bindings, search: Search): Findings {
  const findings: Findings = { places: [], leftAlone: [] };
  const { proposal } = source.settings;
  const note = (offset: number, found: Place | string): void => {
    if (typeof found === "string") findings.leftAlone.push({ offset, reason: found });
    else if (proposal === "mixed") findings.places.push(found);
    else note(offset, `convert writes the "mixed" syntax, and the proposal here is "${proposal}"`);
  };

  const rules = new StepRules(source, bindings);
  const pipeCalls = pipeCallsIn(source, bindings);
  for (const [node, { start }] of pipeCalls) {
    const call = node as Call;
    const meaning = meaningOf(call, bindings, search.origins?.get(start));
    if (typeof meaning === "object") note(start, meaning.reason);
    else note(start, libraryPipe(call, meaning, source, rules));
  }

  const { nestedFrom } = search;
  if (nestedFrom === undefined) return findings;
  const taken = new Set(pipeCalls.keys());
  const steps = new Set(
    findings.places
      .flatMap((place) => place.steps)
      .flatMap((piece) => (isCallee(piece) ? piece.callee : [])),
  );
  for (const node of source.nodes) {
    if (taken.has(node) || writtenDepth(node) < nestedFrom) continue;
    if (steps.has(node) || node.parent?.type === "PipelineStep") {
      note(node.start, "it is a step, which reads worse as a pipeline inside a pipeline");
      continue;
    }
    const nest = nestIn(node, source, (inner) => taken.has(inner));
    if (nest.depth < nestedFrom) {
      note(node.start, NOT_REORDERABLE);
      continue;
    }
    if (!search.takesTrees && isTree(nest)) {
      note(node.start, "its calls are a tree, and not a chain in which one value flows");
      continue;
    }
    for (const { call } of nest.links) taken.add(call);
    note(node.start, nestedCalls(nest, source));
  }
  return findings;
}
