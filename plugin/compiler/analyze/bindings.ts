import { forEachTarget } from "./names";
import { isFunction, unwrap, type Node, type NodeOf } from "../parse/nodes";
import type { Source } from "./source";

/** What an expression stands for, if it is an import or a member of one. */
export interface Imported {
  /** The identifier that declares the import's local name. */
  binding: Node;
  specifier: string;
  /** The exported name, then the members read from it. Empty for a whole module. */
  path: string[];
}

/** Finds the declaration that a name refers to. */
export class Bindings {
  private readonly declarations = new Map<string, { id: Node; scope: Node }[]>();

  constructor(private readonly source: Source) {
    for (const node of source.nodes) {
      if (node.type === "VariableDeclaration") {
        this.declare(node, scopeAround(node, node.kind === "var"));
      } else if (node.type === "CatchClause") {
        this.declare(node.param, node);
      } else if (node.parent?.type === "ImportDeclaration" && "local" in node) {
        this.declare(node.local, scopeAround(node, false));
      } else if (node.type === "FunctionExpression" || node.type === "ClassExpression") {
        this.declare(node.id, node);
      } else if (NAMED_DECLARATIONS.has(node.type) && "id" in node) {
        // Outside strict mode, a function in a block is seen after the block too.
        this.declare(node.id, scopeAround(node, node.type === "FunctionDeclaration"));
      }
      if (isFunction(node)) for (const parameter of node.params) this.declare(parameter, node);
    }
  }

  /** Undefined for a global. */
  of(reference: Node & { name: string }): Node | undefined {
    const candidates = this.declarations.get(reference.name) ?? [];
    for (let scope = reference.parent; scope; scope = scope.parent) {
      const found = candidates.find((candidate) => candidate.scope === scope);
      if (found) return found.id;
    }
    return undefined;
  }

  importOf(expression: Node): Imported | undefined {
    const node = unwrap(expression);
    if (node.type === "MemberExpression") {
      if (node.computed || node.property.type !== "Identifier") return undefined;
      const object = this.importOf(node.object);
      return object && { ...object, path: [...object.path, node.property.name] };
    }
    if (node.type !== "Identifier") return undefined;
    const binding = this.of(node);
    if (!binding) return undefined;
    return (
      importedBy(binding) ??
      (this.source.names.isStable(node.name) ? requiredBy(binding) : undefined)
    );
  }

  private declare(pattern: Node | null | undefined, scope: Node): void {
    forEachTarget(pattern, (id) => {
      if (id.type !== "Identifier") return;
      const known = this.declarations.get(id.name);
      if (known) known.push({ id, scope });
      else this.declarations.set(id.name, [{ id, scope }]);
    });
  }
}

const NAMED_DECLARATIONS = new Set<Node["type"]>([
  "FunctionDeclaration",
  "ClassDeclaration",
  "TSDeclareFunction",
  "TSEnumDeclaration",
  "TSModuleDeclaration",
  "TSImportEqualsDeclaration",
]);
const VAR_SCOPES = new Set<Node["type"]>(["Program", "StaticBlock", "TSModuleBlock"]);
const BLOCK_SCOPES = new Set<Node["type"]>([
  "BlockStatement",
  "ForStatement",
  "ForInStatement",
  "ForOfStatement",
  "SwitchStatement",
]);

function scopeAround(node: Node, isHoisted: boolean): Node {
  const scope = node.parent as Node;
  const isScope =
    isFunction(scope) || VAR_SCOPES.has(scope.type) || (!isHoisted && BLOCK_SCOPES.has(scope.type));
  return isScope ? scope : scopeAround(scope, isHoisted);
}

function importedBy(binding: Node): Imported | undefined {
  const entry = binding.parent as Node;
  if (entry.parent?.type !== "ImportDeclaration") return undefined;
  const specifier = (entry.parent.source as NodeOf<"StringLiteral">).value;
  const name = entry.type === "ImportSpecifier" ? keyOf(entry.imported) : undefined;
  return { binding, specifier, path: name === undefined ? [] : [name] };
}

/** `const whole = require("…")`, or `const { part } = require("…")`. */
function requiredBy(binding: Node): Imported | undefined {
  const entry = binding.parent as Node;
  const isPart = entry.type === "ObjectProperty" && !entry.computed;
  const declarator = isPart ? entry.parent?.parent : entry;
  const call = declarator?.type === "VariableDeclarator" ? declarator.init : undefined;
  if (call?.type !== "CallExpression" || keyOf(call.callee) !== "require") return undefined;
  const [specifier] = call.arguments;
  if (specifier?.type !== "StringLiteral") return undefined;
  return { binding, specifier: specifier.value, path: isPart ? [keyOf(entry.key) ?? ""] : [] };
}

export function keyOf(node: Node): string | undefined {
  if (node.type === "StringLiteral") return node.value;
  return node.type === "Identifier" ? node.name : undefined;
}
