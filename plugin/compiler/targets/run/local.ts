// The variable in which a debugger shows the piped value.
import { isManagedCode } from "../../analyze/macros";
import { isLink, subjectOf } from "../../analyze/then-chains";
import { forEachChild, isFunction, type Node } from "../../parse/nodes";
import type { ParsedFile } from "../../parse/parse";
import type { Context } from "../../rewrite/context";
import { homeOf, type Home } from "../../rewrite/temporaries";
import { isSharedWithScripts } from "./ahead";

interface Locals {
  /** The file's own names that look like ours, without the number at the end. */
  taken: Set<string>;
  declaredIn: Map<Node, Set<string>>;
}

const localsByFile = new WeakMap<ParsedFile, Locals>();

/** `$`, or `$2` inside a step, and so on. The pipelines of a block share it, one after the other. */
export function declareLocal(site: Node, { file, names, temporaries }: Context): string {
  const home = outsideSwitch(homeOf(site));
  const depth = depthOf(site);
  if (!home || depth === undefined) return temporaries.declareIn(homeOf(site));

  const locals: Locals = localsByFile.get(file) ?? {
    taken: takenNames(file),
    declaredIn: new Map(),
  };
  localsByFile.set(file, locals);
  // Svelte reserves `$`, and another script or an `eval` may mean jQuery by it.
  let name = names.mayHaveReceivers || isSharedWithScripts(home, file) ? "_$" : "$";
  while (locals.taken.has(name)) name = `_${name}`;
  if (depth > 1) name += String(depth);

  const scope = home.kind === "statement" ? (home.node.parent as Node) : home.node;
  const declared = locals.declaredIn.get(scope) ?? new Set();
  if (!declared.has(name)) temporaries.declareIn(home, name);
  locals.declaredIn.set(scope, declared.add(name));
  return name;
}

/** A jump to a later `case` would pass a declaration in an earlier one. */
function outsideSwitch(home: Home): Home | undefined {
  const { parent } = home.node;
  if (home.kind !== "statement" || parent?.type !== "SwitchCase") return home;
  const outer = homeOf(parent.parent as Node);
  return outer.kind === "statement" ? outsideSwitch(outer) : undefined;
}

/**
 * One more than the steps of its function that the site runs in. Undefined where a framework may
 * run it at any time, even in the middle of another pipeline.
 */
function depthOf(site: Node): number | undefined {
  let depth = 1;
  for (let node = site, parent; (parent = node.parent); node = parent) {
    if (isFunction(parent) && parent.body === node) break;
    if (parent.type.startsWith("JSX") || isManagedCode(parent)) return undefined;
    if (parent.type === "PipelineStep" || (isLink(parent) && subjectOf(parent) !== node)) depth++;
  }
  return depth;
}

function takenNames({ program }: ParsedFile): Set<string> {
  const taken = new Set<string>();
  const pending: Node[] = [program];
  for (let node; (node = pending.pop());) {
    const name = node.type === "Identifier" || node.type === "JSXIdentifier" ? node.name : "";
    if (name.includes("$")) taken.add(name.replace(/\d+$/, ""));
    forEachChild(node, (child) => pending.push(child));
  }
  return taken;
}
