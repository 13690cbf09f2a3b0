import { requireHost } from "../../io/host-version";

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);

/** On older versions, a synchronous hook breaks `require` even in CommonJS that it leaves alone. */
export const canHookSynchronously =
  major > 25 || (major === 25 && minor >= 1) || (major === 24 && minor >= 12);

/** Imported CommonJS whose source comes from a hook gets a `require` without `cache`. */
export const hooksWeakenRequire =
  major === 25 || (major === 24 && minor < 18) || (major === 26 && minor < 2);

export function requireRuntime(): void {
  const { deno, node } = process.versions;
  if (deno) requireHost("pipewright/register", "Deno", deno, "2.9");
  else requireHost("pipewright/register", "Node", node, "20.19");
}
