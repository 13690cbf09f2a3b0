// When an argument of `pipe` and a step of a pipeline mean the same. `convert` takes a call apart,
// and `eject` puts one together, by these rules.
import { keyOf, type Bindings } from "../../compiler/analyze/bindings";
import { forEachTarget } from "../../compiler/analyze/names";
import { functionAround, isReference, type Source } from "../../compiler/analyze/source";
import { isStable } from "../../compiler/analyze/stability";
import { forEachChild, isFunction, isMember, unwrap, type Node } from "../../compiler/parse/nodes";
import { contains } from "../../compiler/text/code";
import { Changes, targetOf } from "./changes";
import { Definitions } from "./definitions";
import {
  doesWork,
  isConvertiblePackage,
  isLazy,
  isLibraryExport,
  type PipeKind,
} from "./libraries";
import { Reach, type Footprint } from "./reach";
import { isReactive } from "./script";

const HAS_EFFECT = "a later step awaits, yields or assigns before the first one runs";
const READS_VARIABLE = "a later step reads a variable that an earlier one may change";
const READS_OBJECT = "a later step reads from an object that an earlier one may change";
const READS_STATE = "a later step makes a call whose result may depend on when it is made";

const ONLY_COMPUTES = /^(?:to[A-Z]\w*|trim\w*|slice|keys|values|entries|flat|join|valueOf)$/;

/** A search through what building one step evaluates. */
interface Search {
  step: Node;
  /** The function that has the pipeline. It is busy with that, and changes nothing meanwhile. */
  reader: Node | undefined;
  /** The functions of this file that the step calls. */
  entered: Node[];
}

export class StepRules {
  private knownChanges: Changes | undefined;
  private knownDefinitions: Definitions | undefined;
  private knownReach: Reach | undefined;

  constructor(
    private readonly source: Source,
    private readonly bindings: Bindings,
  ) {}

  /** A step is called as it is written, and an argument without a receiver. Why would that show? */
  receiverHazard(step: Node): string | undefined {
    const node = unwrap(step);
    if (node.type === "OptionalCallExpression") return "a step is an optional chain";
    if (!isMember(node) || isStable(node, this.source.names)) return undefined;
    const isOfLibrary = isConvertiblePackage(this.bindings.importOf(node)?.specifier ?? "");
    return isOfLibrary ? undefined : "a step is a method, which would gain a `this`";
  }

  /** An argument is built before the `earlier` steps run, and a step after them. Why would that show? */
  timingHazard(step: Node, earlier: readonly Node[], kind: PipeKind): string | undefined {
    // A step that is not lazy may run the work that those before it describe.
    const run = earlier.slice(0, earlier.findLastIndex((one) => !isLazy(one, this.bindings)) + 1);
    if (kind === "observable" || run.length === 0) return undefined;
    return (
      this.hazardIn(step, { step, reader: functionAround(step), entered: [] }) ??
      this.hazardOfSharedState(step, run)
    );
  }

  /**
   * `hazardIn` goes by names, and so covers an earlier step that may be any function of the file.
   * This covers every way to the same state, for the earlier steps whose code can be found.
   */
  private hazardOfSharedState(step: Node, earlier: readonly Node[]): string | undefined {
    const { source, bindings, definitions, changes } = this;
    const reach = (this.knownReach ??= new Reach(source, bindings, definitions, changes));
    const building = reach.ofBuilding(step);
    if (building.reads.size === 0 && !building.readsObjects) return undefined;
    for (const running of earlier.map((one) => reach.ofRunning(one))) {
      const hazard = hazardBetween(running, building);
      if (hazard ?? hazardBetween(building, running)) return hazard ?? HAS_EFFECT;
    }
    return undefined;
  }

  private get definitions(): Definitions {
    return (this.knownDefinitions ??= new Definitions(this.source, this.bindings));
  }

  private get changes(): Changes {
    return (this.knownChanges ??= new Changes(this.source, this.bindings));
  }

  private hazardIn(node: Node, search: Search): string | undefined {
    if (isFunction(node) || (node.type.startsWith("TS") && !("expression" in node)))
      return undefined;
    let hazard = this.hasEffect(node, search) ? HAS_EFFECT : this.hazardOfRead(node, search);
    forEachChild(node, (child) => (hazard ??= this.hazardIn(child, search)));
    return hazard ?? this.hazardOfCall(node, search);
  }

  private hasEffect(node: Node, search: Search): boolean {
    if (/^(?:Await|Yield)Expression$/.test(node.type)) return search.entered.length === 0;
    let isSeen = false;
    forEachTarget(targetOf(node) ?? this.changes.objectChangedBy(node), (target) => {
      const root = rootOf(target);
      isSeen ||= /^(?:Identifier|ThisExpression)$/.test(root.type) && !this.isOwn(root, search);
    });
    return isSeen;
  }

  private hazardOfRead(node: Node, search: Search): string | undefined {
    const { changes, source } = this;
    const { reader } = search;
    const isName = node.type === "Identifier" && isReference(node);
    if (isName ? this.isOwn(node, search) : !isMember(node)) return undefined;
    if (isName && (source.names.mayHaveReceivers || isReactive(node.name, source)))
      return READS_VARIABLE;
    if (isMember(node) && isLibraryExport(node, this.bindings)) return undefined;
    if (isMember(node) && isStable(node, source.names)) return undefined;
    if (changes.isAssigned(node, reader)) return isName ? READS_VARIABLE : READS_OBJECT;
    return changes.isChanged(node, reader) ? READS_OBJECT : undefined;
  }

  /** A function of this file is read. Of any other, a call without arguments can only be after state. */
  private hazardOfCall(node: Node, search: Search): string | undefined {
    if (isMember(node))
      return this.hazardInBodies(this.functionsNamedBy(node).filter(isGetter), search);
    if (!("callee" in node && "arguments" in node)) return undefined;
    const callee = unwrap(node.callee);
    const bodies = this.functionsNamedBy(callee);
    if (bodies.length > 0) return this.hazardInBodies(bodies, search);
    if (doesWork(callee, this.bindings)) return READS_STATE;
    if (keyOf(rootOf(callee)) === "console") return HAS_EFFECT;
    if (node.arguments.length > 0 || isLibraryExport(callee, this.bindings)) return undefined;
    if (node.type === "NewExpression") return keyOf(callee) === "Date" ? READS_STATE : undefined;
    const onlyComputes = isMember(callee) && ONLY_COMPUTES.test(keyOf(callee.property) ?? "");
    return onlyComputes || makesTheStep(node, search.step) ? undefined : READS_STATE;
  }

  private hazardInBodies(functions: Node[], search: Search): string | undefined {
    let hazard: string | undefined;
    for (const called of functions) {
      if (search.entered.includes(called)) continue;
      search.entered.push(called);
      forEachChild(called, (part) => (hazard ??= this.hazardIn(part, search)));
    }
    return hazard;
  }

  /** A variable of a function that the step calls. */
  private isOwn(node: Node, { entered }: Search): boolean {
    const binding = node.type === "Identifier" ? this.bindings.of(node) : undefined;
    return binding !== undefined && entered.some((called) => contains(called, binding));
  }

  private functionsNamedBy(node: Node): Node[] {
    return isFunction(node) ? [node] : this.definitions.of(node).filter(isFunction);
  }
}

function hazardBetween(writer: Footprint, reader: Footprint): string | undefined {
  if ([...writer.assigns].some((variable) => reader.reads.has(variable))) return READS_VARIABLE;
  return writer.changesObjects && reader.readsObjects ? READS_OBJECT : undefined;
}

/** `share()` and `make()(1)`, as against a call in an argument. */
function makesTheStep(call: Node, step: Node): boolean {
  let node = unwrap(step);
  while (node !== call && node.type === "CallExpression") node = unwrap(node.callee);
  return node === call;
}

function isGetter(node: Node): boolean {
  return "kind" in node && node.kind === "get";
}

function rootOf(node: Node): Node {
  const inner = unwrap(node);
  return isMember(inner) ? rootOf(inner.object) : inner;
}
