// What is known of the steps that come from a library made for pipes.
import type { Bindings } from "../../compiler/analyze/bindings";
import { unwrap, type Node } from "../../compiler/parse/nodes";

// Deeper down lie the members of objects, such as the methods of a type class.
const EXPORT =
  /^(?:fp-ts(?:\/lib|\/es6)?\/\w+|effect(?:\/unstable\/\w+)?(?:\/[A-Z]\w*)?|rxjs(?:\/operators)?|remeda|ramda(?:\/default)?)\/\w+$/;
const NO_OPERATOR = /^rxjs\/(?:pipe|bind\w+)$/;
const DESCRIBES_WORK = /^effect\/(?:Effect|Stream|Layer|Schedule|Sink|Channel)\/\w+$/;
const DOES_WORK = /\/(?:run|unsafe)\w*$|(?:Unsafe|Eager|Sync)$/;

/** What a name or a member imports, as in `effect/Effect/map`, whichever way it is imported. */
export function importPathOf(node: Node, bindings: Bindings): string {
  const imported = bindings.importOf(node);
  return imported ? [imported.specifier.replace(/\.[cm]?js$/, ""), ...imported.path].join("/") : "";
}

/** It is always there, and needs no receiver. */
export function isLibraryExport(node: Node, bindings: Bindings): boolean {
  return EXPORT.test(importPathOf(node, bindings));
}

/** The path of the export that is the step, or that builds it and does nothing else. */
export function libraryStepOf(step: Node, bindings: Bindings): string | undefined {
  const node = unwrap(step);
  if (node.type !== "CallExpression") {
    return isLibraryExport(node, bindings) ? importPathOf(node, bindings) : undefined;
  }
  const builder = libraryStepOf(node.callee, bindings);
  return builder && !DOES_WORK.test(builder) ? builder : undefined;
}

/** A step for the `pipe` method of an observable. */
export function isOperator(step: Node, bindings: Bindings): boolean {
  const path = unwrap(step).type === "CallExpression" ? libraryStepOf(step, bindings) : undefined;
  return path !== undefined && path.startsWith("rxjs/") && !NO_OPERATOR.test(path);
}

/** Applying the step only describes work for later, so nothing can tell when that happens. */
export function isLazy(step: Node, bindings: Bindings): boolean {
  const path = libraryStepOf(step, bindings) ?? "";
  return isOperator(step, bindings) || (DESCRIBES_WORK.test(path) && !DOES_WORK.test(path));
}
