import { isFunction, isLoop, isMember, unwrap, type Node } from "../parse/nodes";
import { contains } from "../text/code";
import { isMacroName } from "./macros";

// RegExp is left out: its legacy members, such as `$1`, change with every match.
const STANDARD_GLOBALS = new Set(
  `Array ArrayBuffer Atomics BigInt BigInt64Array BigUint64Array Boolean Date Error Float32Array
   Float64Array Int8Array Int16Array Int32Array Intl Iterator JSON Map Math Number Object Promise
   Proxy Reflect Set String Symbol Uint8Array Uint8ClampedArray Uint16Array Uint32Array URL
   console`.split(/\s+/),
);

/**
 * What a file does with each name. Scopes are not told apart: a name that is assigned anywhere
 * counts as assigned everywhere, which can only cost a temporary.
 */
export class Names {
  private readonly declarations = new Map<string, number>();
  private readonly imports = new Set<string>();
  private readonly namespaces = new Set<string>();
  private readonly assigned = new Set<string>();
  private readonly assignedMembers = new Map<string, Set<string>>();
  /** Objects whose members are also names: the global object and TypeScript's namespaces. */
  private readonly scopeObjects = ["globalThis", "window", "self", "global"];
  /** Any name may change unseen. `with`, direct `eval` or a write to `arguments` make it so. */
  private dynamic: boolean;
  /** Until `super()` returns, reading `this` throws. */
  callsSuper = false;

  /** `nodes` come in the order in which they end. */
  constructor(
    nodes: readonly Node[],
    /** The file is a part of a Vue or Svelte component. */
    private readonly isComponent = false,
  ) {
    this.dynamic = isComponent;
    const vars: Node[] = [];
    const initializedVars: string[] = [];
    for (const node of nodes) {
      this.note(node);
      if (node.type === "VariableDeclaration" && node.kind === "var") {
        for (const declarator of node.declarations) {
          if (declarator.type !== "VariableDeclarator" || !declarator.init) continue;
          vars.push(declarator.id);
          forEachTarget(declarator.id, (id) => initializedVars.push(nameOf(id)));
        }
      } else if (isLoop(node) || isFunction(node)) {
        // A `var` in a loop is one variable, assigned on each turn.
        for (let id; (id = vars.at(-1)) && contains(node, id); vars.pop()) {
          if (isLoop(node)) this.assign(id);
        }
      }
    }
    for (const name of initializedVars) {
      if (this.declarations.get(name) !== 1) this.assigned.add(name);
    }
    for (const owner of new Set(this.scopeObjects)) {
      for (const key of this.assignedMembers.get(owner) ?? []) this.assigned.add(key);
    }
  }

  /** The name is taken to keep its value while a pipeline runs. */
  isStable(name: string): boolean {
    return (!this.dynamic || this.isMacro(name)) && !this.assigned.has(name);
  }

  hasStableMembers(name: string): boolean {
    if (!this.isStable(name) || this.assignedMembers.has(name)) return false;
    if (this.declarations.has(name)) return false;
    if (this.isMacro(name)) return true;
    return this.imports.has(name) ? this.namespaces.has(name) : STANDARD_GLOBALS.has(name);
  }

  /** Declared by this file itself, so neither a global nor a live import. */
  isLocal(name: string): boolean {
    return !this.dynamic && this.declarations.has(name) && !this.imports.has(name);
  }

  /** Reading the name runs no code. */
  isPlain(name: string): boolean {
    return this.isStable(name) || this.isLocal(name);
  }

  isGlobal(name: string): boolean {
    return this.isStable(name) && !this.declarations.has(name) && !this.imports.has(name);
  }

  /** Inside `with`, calling a name may pass a receiver. */
  get mayHaveReceivers(): boolean {
    return this.dynamic;
  }

  private isMacro(name: string): boolean {
    return this.isComponent && isMacroName(name) && !this.declarations.has(name);
  }

  private note(node: Node): void {
    switch (node.type) {
      case "AssignmentExpression":
        return this.assign(node.left);
      case "UpdateExpression":
        return this.assign(node.argument);
      case "Pipeline":
        return this.assign(node.head);
      case "ForInStatement":
      case "ForOfStatement":
        if (node.left.type !== "VariableDeclaration" || node.left.kind === "var") {
          this.assign(node.left);
        }
        return;
      case "VariableDeclaration":
        if (!node.declare) this.declare(node);
        return;
      case "CatchClause":
        return this.declare(node.param);
      case "ImportNamespaceSpecifier":
        this.namespaces.add(nameOf(node.local));
        this.imports.add(nameOf(node.local));
        return;
      case "ImportSpecifier":
      case "ImportDefaultSpecifier":
        this.imports.add(nameOf(node.local));
        return;
      case "TSModuleDeclaration":
        this.scopeObjects.push(nameOf(node.id));
        return this.declare(node.id);
      case "WithStatement":
        this.dynamic = true;
        return;
      case "CallExpression":
        if (node.callee.type === "Super") this.callsSuper = true;
        else this.dynamic = true;
        return;
      default:
        if ("id" in node) this.declare(node.id);
        if (isFunction(node)) for (const parameter of node.params) this.declare(parameter);
    }
  }

  private declare(pattern: Node | null | undefined): void {
    forEachTarget(pattern, (target) => {
      const name = nameOf(target);
      this.declarations.set(name, (this.declarations.get(name) ?? 0) + 1);
    });
  }

  private assign(pattern: Node): void {
    forEachTarget(pattern, (target) => {
      if (!isMember(target)) {
        this.assigned.add(nameOf(target));
        return;
      }
      const object = unwrap(target.object);
      const owner = isMember(object) ? keyOf(object.property) : nameOf(object);
      const keys = this.assignedMembers.get(owner) ?? new Set();
      this.assignedMembers.set(owner, keys.add(keyOf(target.property)));
      if (owner === "arguments") this.dynamic = true;
    });
  }
}

function nameOf(node: Node): string {
  return node.type === "Identifier" ? node.name : "";
}

function keyOf(property: Node): string {
  return property.type === "StringLiteral" ? property.value : nameOf(property);
}

/** Visits the names and members that a pattern or a declaration writes to. */
export function forEachTarget(
  pattern: Node | null | undefined,
  visit: (target: Node) => void,
): void {
  if (!pattern) return;
  const node = unwrap(pattern);
  const each = (patterns: readonly (Node | null)[]): void => {
    for (const item of patterns) forEachTarget(item, visit);
  };
  switch (node.type) {
    case "VariableDeclaration":
      return each(node.declarations);
    case "ArrayPattern":
      return each(node.elements);
    case "ObjectPattern":
      return each(node.properties);
    case "VariableDeclarator":
      return forEachTarget(node.id, visit);
    case "ObjectProperty":
      return forEachTarget(node.value, visit);
    case "AssignmentPattern":
      return forEachTarget(node.left, visit);
    case "RestElement":
      return forEachTarget(node.argument, visit);
    case "TSParameterProperty":
      return forEachTarget(node.parameter, visit);
    default:
      visit(node);
  }
}
