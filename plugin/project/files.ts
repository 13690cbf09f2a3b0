import { statSync, type BigIntStats } from "node:fs";

export const NODE_MODULES = /[\\/]node_modules[\\/]/;

export function statOf(file: string): BigIntStats | undefined {
  try {
    return statSync(file, { bigint: true, throwIfNoEntry: false });
  } catch {
    // A bundler's virtual module may have a name that is no valid path.
    return undefined;
  }
}

export function isFile(file: string): boolean {
  return statOf(file)?.isFile() ?? false;
}

/** Changes whenever a file or a folder does, or is replaced. Nothing if it is not there. */
export function stampOf(file: string, stats = statOf(file)): string | undefined {
  return stats && `${stats.ino}:${stats.ctimeNs}:${stats.mtimeNs}:${stats.size}`;
}
