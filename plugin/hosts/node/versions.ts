import Module from "node:module";
import { isAtLeast, requireHost } from "../../project/host-version";

const { deno, node } = process.versions;

function isBetween(first: string, end: string): boolean {
  return isAtLeast(node, first) && !isAtLeast(node, end);
}

/** On older versions, a synchronous hook breaks `require` even in CommonJS that it leaves alone. */
export const canHookSynchronously =
  isBetween("22.22.3", "23") || isBetween("24.12", "25") || isAtLeast(node, "25.1");

/** Imported CommonJS whose source comes from a hook gets a `require` without `cache`. */
export const hooksWeakenRequire = !isAtLeast(node, "24.18") || isBetween("25", "26.2");

/** Whether `require` can load an ES module. */
export const canRequireModules = !deno && process.features.require_module;

/** Whether the hooks for `import` see what such a module imports. */
export const hooksReachRequiredModules = "registerHooks" in Module;

export function requireRuntime(): void {
  if (deno) requireHost("pipewright/register", "Deno", deno, "2.9");
  else requireHost("pipewright/register", "Node", node, "20.19");
}
