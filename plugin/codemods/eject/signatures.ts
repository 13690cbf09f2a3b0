// What the file itself says of the functions that it declares.
import { keyOf } from "../../compiler/analyze/bindings";
import { isFunction, unwrap, type Node } from "../../compiler/parse/nodes";
import type { Context } from "./context";

/** The overloads and the implementation of the function that a name always refers to. */
export function signaturesOf(callee: Node, { bindings, file, variables }: Context): Node[] {
  const name = unwrap(callee);
  if (name.type !== "Identifier" || !file.names.isStable(name.name)) return [];
  const binding = bindings.of(name);
  const declaration = binding?.parent;
  if (declaration?.type === "VariableDeclarator") {
    const { id, init } = declaration;
    const isAnnotated = id.type !== "Identifier" || Boolean(id.typeAnnotation);
    return init && isFunction(init) && !isAnnotated ? [init] : [];
  }
  if (!declaration || !("id" in declaration) || declaration.id !== binding) return [];
  return variables
    .usesOf(name.name)
    .filter((use) => use.type === "Identifier" && bindings.of(use) === binding)
    .flatMap(({ parent }) => parent ?? [])
    .filter((node) => "params" in node && "id" in node && node.id && keyOf(node.id) === name.name);
}

export function isGeneric(signature: Node): boolean {
  return "typeParameters" in signature && Boolean(signature.typeParameters);
}
