// What is known of the libraries that are made for pipes.
import type { Bindings } from "../../compiler/analyze/bindings";
import { unwrap, type Node } from "../../compiler/parse/nodes";

// Deeper down lie the members of objects, such as the methods of a type class.
const EXPORT =
  /^(?:fp-ts(?:\/lib|\/es6)?\/\w+|effect(?:\/unstable\/\w+)?(?:\/[A-Z]\w*)?|rxjs(?:\/operators)?|remeda|ramda(?:\/default)?)\/\w+$/;
const NO_OPERATOR = /^rxjs\/(?:pipe|bind\w+)$/;
const DESCRIBES_WORK = /^effect\/(?:Effect|Stream|Layer|Schedule|Sink|Channel)\/\w+$/;
const DOES_WORK = /\/(?:run|unsafe)\w*$|(?:Unsafe|Eager|Sync)$/;
const READS_STATE = /^effect\/Mutable\w+\//;
const PIPE_MODULE =
  /^(?:effect(?:\/Function)?|fp-ts(?:\/lib|\/es6)?\/(?:function|pipeable))(?:\.[cm]?js)?$/;
const CONVERTIBLE = new Set(["effect", "fp-ts", "rxjs"]);

/** Where a type checker finds a `pipe` declared. */
export interface Origin {
  packageName: string;
  /** The file's name, without folders and extensions. */
  module: string;
  /** It is the one that `--pipe` names. */
  isNamed?: boolean;
}

/** `pipe(x, f)`, or else `x.pipe(f)` of Effect or of RxJS. */
export type PipeKind = "function" | "pipeable" | "observable";

/** Undefined for a `pipe` that is not known to apply its steps to a value. */
export function kindOf({ packageName, module, isNamed }: Origin): PipeKind | undefined {
  if (isNamed) return "function";
  if (packageName === "effect") return module === "Function" ? "function" : "pipeable";
  if (packageName === "rxjs") return module === "Observable" ? "observable" : undefined;
  return packageName === "fp-ts" && /^(?:function|pipeable)$/.test(module) ? "function" : undefined;
}

export function packageOf(specifier: string): string {
  return specifier.split("/", 1)[0] ?? "";
}

export function isConvertiblePackage(specifier: string): boolean {
  return CONVERTIBLE.has(packageOf(specifier));
}

/** A module of Effect or fp-ts that exports the function `pipe`. */
export function isPipeModule(specifier: string): boolean {
  return PIPE_MODULE.test(specifier);
}

/** An export that runs an effect, or reads or writes a mutable value. */
export function doesWork(node: Node, bindings: Bindings): boolean {
  const path = importPathOf(node, bindings);
  return EXPORT.test(path) && (DOES_WORK.test(path) || READS_STATE.test(path));
}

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
