import { readdirSync, type Dirent } from "node:fs";
import path from "node:path";
import { isScriptFile } from "../compiler/parse/dialects";
import { isInside, realPathOf, statOf } from "../project/files";
import { IgnoreRules, isInstalledName, reasonToKeep } from "../project/ignored";
import { UsageError } from "../project/usage-error";

export interface Listing {
  /** Whether Vue, Svelte and Astro files are listed too. */
  components?: boolean;
  /** Hears of each file or link that is left out, unless it is ignored. The default prints a line. */
  onSkip?: (file: string, reason: string) => void;
}

const COMPONENT = /\.(?:vue|svelte|astro)$/;

/**
 * The files that a command may edit, each once. None is installed, generated or read-only, and none
 * that is found in a folder is ignored, or lies outside what was named.
 */
export function editableFiles(
  inputs: string[],
  { components = false, onSkip = printSkip }: Listing = {},
): string[] {
  if (inputs.length === 0) throw new UsageError("Name a file or a folder.");
  const isWanted = (name: string): boolean =>
    isScriptFile(name) || (components && COMPONENT.test(name));
  const found = inputs.flatMap((input) => {
    const stats = statOf(input);
    if (!stats) throw new UsageError(`${input}: no such file or folder.`);
    if (isInstalled(input)) throw new UsageError(`${input} is installed, and is not for editing.`);
    if (stats.isDirectory()) return entriesBelow(input, isWanted);
    if (isWanted(input)) return input;
    throw new UsageError(`${input} is not a JavaScript or TypeScript file.`);
  });
  if (found.length === 0) {
    throw new UsageError(`No JavaScript or TypeScript files in ${inputs.join(", ")}.`);
  }

  const named = inputs.map(realPathOf);
  const files = new Map<string, string>();
  for (const entry of found) {
    if (typeof entry === "string") files.set(realPathOf(entry), entry);
    // A target inside is found under its own name, and is judged by that.
    else if (!named.some((input) => isInside(input, realPathOf(entry.link))))
      onSkip(entry.link, "it is a link to a place outside the folder");
  }
  return [...files.values()].filter((file) => {
    const reason = reasonToKeep(file);
    if (reason) onSkip(file, reason);
    return !reason;
  });
}

/** Follows no link, and enters no ignored folder. Git is asked once for each depth. */
function entriesBelow(
  input: string,
  isWanted: (name: string) => boolean,
): (string | { link: string })[] {
  const root = realPathOf(input);
  const rules = new IgnoreRules(root);
  const found: [string, Dirent][] = [];
  for (let folders = [root]; folders.length > 0;) {
    const entries = folders.flatMap(entriesOf).filter(([entry, kind]) => {
      if (kind.name === ".git" || isInstalledName(kind.name)) return false;
      const target = kind.isSymbolicLink() ? statOf(entry) : kind;
      return target?.isDirectory() || (target?.isFile() && isWanted(kind.name));
    });
    const ignored = rules.ignoredAmong(entries.map(([entry]) => entry));
    folders = [];
    for (const [entry, kind] of entries) {
      if (ignored.has(entry)) continue;
      if (kind.isDirectory()) folders.push(entry);
      else found.push([entry, kind]);
    }
  }
  const sortKey = (entry: string): string => entry.replaceAll(path.sep, "\0");
  return found
    .sort(([a], [b]) => (sortKey(a) < sortKey(b) ? -1 : 1))
    .map(([entry, kind]) => {
      const name = path.join(input, path.relative(root, entry));
      return kind.isSymbolicLink() ? { link: name } : name;
    });
}

function entriesOf(folder: string): [string, Dirent][] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.map((entry) => [path.join(folder, entry.name), entry]);
  } catch (error) {
    throw new UsageError(`Cannot read ${folder}: ${(error as Error).message}`);
  }
}

function isInstalled(input: string): boolean {
  return path.relative(realPathOf("."), realPathOf(input)).split(path.sep).some(isInstalledName);
}

function printSkip(file: string, reason: string): void {
  process.stderr.write(`${file}: left alone: ${reason}\n`);
}
