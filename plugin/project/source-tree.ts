import { readdirSync, type BigIntStats } from "node:fs";
import path from "node:path";
import { isScriptFile } from "../compiler/parse/dialects";
import { statOf } from "./files";
import { UsageError } from "./usage-error";

export interface SourceTree {
  /** JavaScript and TypeScript files. */
  files: string[];
  folders: string[];
}

const SKIPPED_FOLDERS = new Set(["node_modules", ".git"]);

/** What lies below `root`, in order of name, without the folder `avoided`. */
export function sourceTreeOf(root: string, avoided?: BigIntStats): SourceTree {
  const tree: SourceTree = { files: [], folders: [] };
  // `around` holds the folders not to enter, with those that a link may lead back to.
  const enter = (folder: string, around: (string | undefined)[]): void => {
    const entered = [...around, identityOf(statOf(folder))];
    tree.folders.push(folder);
    for (const name of readdirSync(folder).sort()) {
      const entry = path.join(folder, name);
      const stats = statOf(entry);
      if (stats?.isFile() && isScriptFile(name)) tree.files.push(entry);
      const isWanted = stats?.isDirectory() && !SKIPPED_FOLDERS.has(name);
      if (isWanted && !entered.includes(identityOf(stats))) enter(entry, entered);
    }
  };
  enter(root, [identityOf(avoided)]);
  return tree;
}

/** The same, for a folder that a command line names. */
export function readTree(folder: string, avoided?: BigIntStats): SourceTree {
  try {
    return sourceTreeOf(folder, avoided);
  } catch (error) {
    const { path = folder, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot read ${path}: ${message}`);
  }
}

/** Equal for any two paths, links included, that lead to one file. */
export function identityOf(stats: BigIntStats | undefined): string | undefined {
  return stats && `${stats.dev}:${stats.ino}`;
}
