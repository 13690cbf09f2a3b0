// Follows names through a file, to all the code that an expression may come to run. It does not
// tell objects apart, so no alias, parameter or nesting can hide one from it.
import { keyOf, type Bindings } from "../../compiler/analyze/bindings";
import { forEachTarget } from "../../compiler/analyze/names";
import { functionAround, isReference, type Source } from "../../compiler/analyze/source";
import { isStable } from "../../compiler/analyze/stability";
import {
  forEachChild,
  isFunction,
  isMember,
  isPrimitiveLiteral,
  unwrap,
  type Node,
} from "../../compiler/parse/nodes";
import { targetOf, type Changes } from "./changes";
import { identityOf, type Definitions, type Identity } from "./definitions";
import { isLibraryExport } from "./libraries";

const MAKES_A_COPY = /^(?:slice|concat|map|filter|flat|flatMap|split|from|keys|values|entries)$/;

/** What some code may do to the state that outlasts it. */
export interface Footprint {
  reads: Set<Identity>;
  assigns: Set<Identity>;
  readsObjects: boolean;
  changesObjects: boolean;
}

export class Reach {
  private readonly ofRuns = new Map<Node, Footprint>();

  constructor(
    private readonly source: Source,
    private readonly bindings: Bindings,
    private readonly definitions: Definitions,
    private readonly changes: Changes,
  ) {}

  /** Of making a step and applying it. */
  ofRunning(step: Node): Footprint {
    const known = this.ofRuns.get(step) ?? this.of([step]);
    this.ofRuns.set(step, known);
    return known;
  }

  /** Of making the function that a step is. */
  ofBuilding(step: Node): Footprint {
    return this.of(this.partsRunToBuild(unwrap(step)));
  }

  /** A builder from another module is taken to keep the functions that it gets for later. */
  private partsRunToBuild(step: Node): Node[] {
    if (this.isFunctionValue(step) || step.type === "Identifier") return [];
    if (step.type === "ConditionalExpression") {
      const branches = [step.consequent, step.alternate];
      return [step.test, ...branches.flatMap((branch) => this.partsRunToBuild(unwrap(branch)))];
    }
    let builder: Node = step;
    const given: Node[] = [];
    for (; builder.type === "CallExpression"; builder = unwrap(builder.callee))
      given.push(...builder.arguments);
    const isOfThisFile = this.definitions.of(builder).some(isFunction);
    if (builder === step || isOfThisFile || isFunction(builder)) return [step];
    const data = given.filter((argument) => !this.isFunctionValue(unwrap(argument)));
    return isMember(builder) ? [builder, ...data] : data;
  }

  private of(roots: Node[]): Footprint {
    const footprint: Footprint = {
      reads: new Set(),
      assigns: new Set(),
      readsObjects: false,
      changesObjects: false,
    };
    const visit = (node: Node, isInFunction: boolean): void => {
      if (node.type.startsWith("TS") && !("expression" in node)) return;
      if (isMember(node) && this.isOfModule(node)) return;
      // Outside a function, a definition has run already.
      if (isInFunction) this.noteWrites(node, footprint);
      if (node.type === "ThisExpression") footprint.readsObjects = true;
      const isName = node.type === "Identifier" && isReference(node);
      if (isName && !this.isPrivate(node, isInFunction)) {
        footprint.reads.add(this.bindings.of(node) ?? node.name);
        footprint.readsObjects ||= this.mayBeObject(node, isInFunction);
      }
      if (isName || isMember(node)) for (const one of this.definitions.of(node)) reached.add(one);
      forEachChild(node, (child) => visit(child, isInFunction || isFunction(node)));
    };
    const reached = new Set(roots);
    for (const node of reached) visit(node, false);
    return footprint;
  }

  private noteWrites(node: Node, footprint: Footprint): void {
    const changed = this.changes.objectChangedBy(node);
    if ((changed && !this.isFresh(changed)) || this.movesLastIndex(node))
      footprint.changesObjects = true;
    forEachTarget(targetOf(node), (target) => {
      if (isMember(target)) footprint.changesObjects ||= !this.isFresh(unwrap(target.object));
      else if (!this.isPrivate(target, true))
        footprint.assigns.add(identityOf(target, this.bindings) ?? "");
    });
  }

  private movesLastIndex(node: Node): boolean {
    if (!isMember(node) || !/^(?:test|exec)$/.test(keyOf(node.property) ?? "")) return false;
    const values = this.definitions.of(unwrap(node.object));
    return values.some((value) => value.type === "RegExpLiteral" && /[gy]/.test(value.flags));
  }

  /** A variable of the very function that uses it, so each call has its own. */
  private isPrivate(node: Node, isInFunction: boolean): boolean {
    const binding = isInFunction && node.type === "Identifier" && this.bindings.of(node);
    return binding ? functionAround(binding) === functionAround(node) : false;
  }

  /** An object that the function at hand has made. */
  private isFresh(node: Node): boolean {
    if (node.type === "ThisExpression") {
      const method = functionAround(node);
      return method?.type === "ClassMethod" && method.kind === "constructor";
    }
    if (!this.isPrivate(node, true)) return isNew(node);
    const values = this.definitions.of(node);
    const declaration = node.type === "Identifier" ? this.bindings.of(node)?.parent : undefined;
    return declaration?.type === "VariableDeclarator" && values.length > 0 && values.every(isNew);
  }

  private mayBeObject(name: Node & { name: string }, isInFunction: boolean): boolean {
    const { parent } = name;
    const binding = this.bindings.of(name);
    const isCalled = parent !== undefined && "callee" in parent && parent.callee === name;
    if (isCalled && (!binding || this.bindings.importOf(name))) return false;
    if (name.name === "undefined" || this.isFunctionValue(name)) return false;
    if (binding?.parent?.type !== "VariableDeclarator") {
      // A parameter of a function that was reached holds what its caller has read.
      const owner = binding && functionAround(binding);
      return !(isInFunction && owner && this.isReturnedBy(owner, name));
    }
    const values = this.definitions.of(name);
    return values.length === 0 || !values.every(isPrimitiveLiteral);
  }

  /** Whether `node` lies in the `(b) => …` of a curried `(a) => (b) => …`. */
  private isReturnedBy(owner: Node, node: Node): boolean {
    let inner = functionAround(node);
    while (inner?.parent && inner !== owner && isFunction(inner.parent)) inner = inner.parent;
    return inner === owner;
  }

  private isFunctionValue(node: Node): boolean {
    if (isFunction(node) || this.isOfModule(node)) return true;
    const values = node.type === "Identifier" ? this.definitions.of(node) : [];
    return values.length > 0 && values.every(isFunction);
  }

  private isOfModule(node: Node): boolean {
    const { bindings, source } = this;
    return isLibraryExport(node, bindings) || (isMember(node) && isStable(node, source.names));
  }
}

function isNew(node: Node): boolean {
  if (node.type !== "CallExpression") return /^(?:Array|Object|New)Expression$/.test(node.type);
  const { callee } = node;
  return isMember(callee) && MAKES_A_COPY.test(keyOf(callee.property) ?? "");
}
