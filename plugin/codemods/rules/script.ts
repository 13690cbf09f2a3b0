import { keyOf } from "../../compiler/analyze/bindings";
import { isMacro, isMacroName } from "../../compiler/analyze/macros";
import { forEachTarget, Names } from "../../compiler/analyze/names";
import { readSource, someIn, type Source } from "../../compiler/analyze/source";
import type { Settings } from "../../compiler/options";
import { isReactiveFile } from "../../compiler/parse/dialects";
import type { Node } from "../../compiler/parse/nodes";

/** Reads a file, or a script of a component. */
export function readScript(text: string, filename: string, settings: Settings): Source {
  const source = readSource(text, filename, settings);
  return isReactiveFile(filename) ? { ...source, names: new ComponentNames(source) } : source;
}

/** With some named imports taken as `import * as`, since the types show them to be whole modules. */
export function withNamespaces(source: Source, namespaces?: ReadonlySet<string>): Source {
  if (!namespaces?.size) return source;
  const nodes = source.nameNodes.map((node): Node =>
    node.type === "ImportSpecifier" && namespaces.has(keyOf(node.local) ?? "")
      ? { ...node, type: "ImportNamespaceSpecifier" }
      : node,
  );
  return { ...source, names: new Names(nodes) };
}

/** The names in the file's `import { … }`, any of which may be a whole module that another passes on. */
export function namedImportsOf({ program }: Source): { name: string; offset: number }[] {
  return program.body
    .flatMap((node) => (node.type === "ImportDeclaration" ? node.specifiers : []))
    .flatMap((node) =>
      node.type === "ImportSpecifier"
        ? { name: keyOf(node.local) ?? "", offset: node.local.start }
        : [],
    );
}

/** Whether the identifier is declared by a statement of the file itself, and not in a block. */
export function isAtTopLevel(id: Node): boolean {
  const declaration = id.parent?.type === "VariableDeclarator" ? id.parent.parent : id.parent;
  const isItsName = id.parent !== undefined && "id" in id.parent && id.parent.id === id;
  return isItsName && /^(?:Program|ExportNamedDeclaration)$/.test(declaration?.parent?.type ?? "");
}

/**
 * The compiler trusts no name of a component, which costs it a temporary. In code to keep that would
 * be a constant for each step. So here only those names may change that a framework or a template
 * can change: stores, variables at the top level, and what a macro gives.
 */
class ComponentNames extends Names {
  private readonly reactive = new Set<string>();

  constructor({ nameNodes, nodes }: Source) {
    super(nameNodes);
    for (const node of nodes) {
      if (node.type !== "VariableDeclarator") continue;
      const { kind } = node.parent as Node & { kind: string };
      const hasMacro = (inner: Node): boolean =>
        inner.type === "CallExpression" && isMacro(inner.callee);
      const isOpenToTemplate = kind !== "const" && isAtTopLevel(node.id);
      if (!isOpenToTemplate && !(node.init && someIn(node.init, hasMacro, hasMacro))) continue;
      forEachTarget(node.id, (id) => id.type === "Identifier" && this.reactive.add(id.name));
    }
  }

  isReactive(name: string): boolean {
    return this.reactive.has(name) || (name.startsWith("$") && !isMacroName(name));
  }

  override isStable(name: string): boolean {
    return super.isStable(name) && !this.isReactive(name);
  }

  override hasStableMembers(name: string): boolean {
    return isMacroName(name) || super.hasStableMembers(name);
  }
}

/** A framework may change the name's value, with no assignment in the script. */
export function isReactive(name: string, { names }: Source): boolean {
  return names instanceof ComponentNames && names.isReactive(name);
}
