import { PipewrightError } from "../errors";

/** Compares the numbers of two versions. A pre-release counts as its release. */
export function isAtLeast(version: string, lowest: string): boolean {
  const found = version.split(".").map((part) => parseInt(part));
  for (const [index, wanted] of lowest.split(".").map(Number).entries()) {
    const part = found[index] ?? 0;
    if (part !== wanted) return part > wanted;
  }
  return true;
}

/**
 * Throws if a host is too old for the entry point that is in use. The package states no ranges for
 * its peers, as npm would enforce them on people who never use that entry point.
 */
export function requireHost(entry: string, host: string, version: string, lowest: string): void {
  if (isAtLeast(version, lowest)) return;
  throw new PipewrightError(`${entry} needs ${host} ${lowest} or later, but found ${version}.`);
}
