import { readdirSync } from "node:fs";
import path from "node:path";
import { isScriptFile } from "../compiler/parse/dialects";
import { realPathOf, statOf } from "./files";
import { UsageError } from "./usage-error";

export interface SourceTree {
  /** JavaScript and TypeScript files. */
  files: string[];
  folders: string[];
}

const SKIPPED_FOLDERS = new Set(["node_modules", ".git"]);

/** What lies below `root`, in order of name, without the folder `avoided`. */
export function sourceTreeOf(root: string, avoided?: string): SourceTree {
  const tree: SourceTree = { files: [], folders: [] };
  // `around` holds the folders not to enter, with those that a link may lead back to.
  // They are known by their real paths, as some network shares give every folder the same inode.
  const enter = (folder: string, around: string[]): void => {
    const real = realPathOf(folder);
    if (folder !== root && around.includes(real)) return;
    tree.folders.push(folder);
    for (const name of readdirSync(folder).sort()) {
      const entry = path.join(folder, name);
      const stats = statOf(entry);
      if (stats?.isFile() && isScriptFile(name)) tree.files.push(entry);
      if (stats?.isDirectory() && !SKIPPED_FOLDERS.has(name)) enter(entry, [...around, real]);
    }
  };
  enter(root, avoided === undefined ? [] : [realPathOf(avoided)]);
  return tree;
}

/** The same, for a folder that a command line names. */
export function readTree(folder: string, avoided?: string): SourceTree {
  try {
    return sourceTreeOf(folder, avoided);
  } catch (error) {
    const { path = folder, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot read ${path}: ${message}`);
  }
}
