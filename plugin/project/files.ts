import { accessSync, constants, realpathSync, statSync, type BigIntStats } from "node:fs";
import path from "node:path";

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

/** One spelling for all the paths that lead to a file, or that would once it is made. */
export function realPathOf(file: string): string {
  // The native call also settles the case of letters, but some drives on Windows refuse it.
  for (const resolve of [realpathSync.native, realpathSync]) {
    try {
      return resolve(file);
    } catch {
      continue;
    }
  }
  const absolute = path.resolve(file);
  const folder = path.dirname(absolute);
  return folder === absolute ? absolute : path.join(realPathOf(folder), path.basename(absolute));
}

/** Whether `entry` is `folder` or lies below it. Links are not followed. */
export function isInside(folder: string, entry: string): boolean {
  const relative = path.relative(folder, entry);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

/** Whether a file is there and is not to be written. Its mode counts for the superuser too. */
export function isReadOnly(file: string): boolean {
  const stats = statOf(file);
  if (!stats) return false;
  try {
    accessSync(file, constants.W_OK);
    return (stats.mode & 0o222n) === 0n;
  } catch {
    return true;
  }
}
