import { PipewrightError } from "../compiler/errors";

/** By package, for the hosts that more than one place has to know about. */
export const LOWEST = {
  "@babel/core": "7.15",
  "@rspack/core": "1.0",
  "@swc/jest": "0.2.24",
  eslint: "8.57",
  jest: "29",
  prettier: "3.3",
  rolldown: "1.0",
  rollup: "3.0",
  "ts-jest": "29",
  // The helpers' types need `NoInfer`.
  typescript: "5.4",
  vite: "5.0",
  webpack: "5.0",
};

export function lowestOf(name: string): string | undefined {
  return (LOWEST as Partial<Record<string, string>>)[name];
}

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
