// Which files are not the user's to edit, as a tool or a package manager wrote them.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { readText } from "./encoding";
import { isInside, isReadOnly, realPathOf, statOf } from "./files";
import { foldersUpFrom } from "./folders";

const INSTALLED =
  /^(?:node_modules|bower_components|jspm_packages|\.yarn|\.pnpm-store|\.pnp(?:\.loader)?\.[cm]?js)$/;
const OPENING_COMMENTS = /^(?:\s*(?:(?:#!|\/\/).*|\/\*[^]*?\*\/|<!--[^]*?-->))*/;
const GENERATED =
  /@generated\b|\bgenerated\b[^]*\bdo not (?:edit|modify)\b|\bdo not (?:edit|modify)\b[^]*\bgenerated\b|\b(?:file|code) (?:is|was|has been) (?:auto(?:matically)?[- ]?)generated\b/i;

/** Why a file that is not ignored must not be edited either, if so. */
export function reasonToKeep(file: string): string | undefined {
  if (isReadOnly(file)) return "it is read-only";
  const [opening = ""] = OPENING_COMMENTS.exec(readText(file) ?? "") ?? [];
  return GENERATED.test(opening) ? "it says that it is generated" : undefined;
}

/** Whether a package manager owns the file or folder of this name. */
export function isInstalledName(name: string): boolean {
  return INSTALLED.test(name);
}

/** Whether `file`, which need not exist, is ignored or installed in the project in `root`. */
export function isIgnored(file: string, root: string): boolean {
  const top = realPathOf(root);
  const below = [...foldersUpFrom(realPathOf(file))].filter(
    (entry) => entry !== top && isInside(top, entry),
  );
  return (
    below.some((entry) => isInstalledName(path.basename(entry))) ||
    new IgnoreRules(top).ignoredAmong(below).size > 0
  );
}

/**
 * What Git ignores below a folder. Each file is judged by the repository nearest to it, and by the
 * .gitignore files alone where Git gives no answer. All paths are real ones.
 */
export class IgnoreRules {
  private readonly repositories = new Map<string, string | undefined>();
  private readonly patterns = new Map<string, Ignore>();
  /** A project may lie in a folder that is ignored as a whole. Then only its own rules count. */
  private readonly boundary?: string;

  constructor(root: string) {
    if (!isRepository(root) && this.ignoredAmong([root]).size > 0) {
      this.boundary = root;
      this.repositories.clear();
      this.patterns.clear();
    }
  }

  ignoredAmong(entries: string[]): Set<string> {
    const groups = new Map<string | undefined, string[]>();
    for (const entry of entries) {
      const repository = this.repositoryOf(path.dirname(entry));
      const group = groups.get(repository) ?? [];
      groups.set(repository, group);
      group.push(entry);
    }
    return new Set(
      [...groups].flatMap(
        ([repository, group]) =>
          (repository && askGit(repository, group)) || group.filter((entry) => this.matches(entry)),
      ),
    );
  }

  private repositoryOf(folder: string): string | undefined {
    if (!this.repositories.has(folder)) {
      const top = this.foldersWithRules(folder).at(-1) as string;
      this.repositories.set(folder, isRepository(top) ? top : undefined);
    }
    return this.repositories.get(folder);
  }

  /** The nearest .gitignore that has a word on an entry, or on a folder around it, decides. */
  private matches(entry: string): boolean {
    const suffix = statOf(entry)?.isDirectory() ? "/" : "";
    for (const folder of this.foldersWithRules(path.dirname(entry))) {
      const name = relativeName(folder, entry);
      if (!ignore.isPathValid(name)) continue;
      const { ignored, unignored } = this.patternsIn(folder).test(name + suffix);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private foldersWithRules(start: string): string[] {
    const folders = [...foldersUpFrom(start)];
    const last = folders.findIndex((folder) => folder === this.boundary || isRepository(folder));
    return last < 0 ? folders : folders.slice(0, last + 1);
  }

  private patternsIn(folder: string): Ignore {
    const patterns =
      this.patterns.get(folder) ??
      ignore({ ignorecase: process.platform !== "linux" }).add(
        readText(path.join(folder, ".gitignore")) ?? "",
      );
    this.patterns.set(folder, patterns);
    return patterns;
  }
}

function isRepository(folder: string): boolean {
  return existsSync(path.join(folder, ".git"));
}

/** Git also knows the user's global rules, and that a tracked file is never ignored. */
function askGit(repository: string, entries: string[]): string[] | undefined {
  // The dot keeps Git from reading a name that starts with a colon as a pattern.
  const nameOf = (entry: string): string => `./${relativeName(repository, entry)}`;
  const { status, stdout } = spawnSync("git", ["check-ignore", "--stdin", "-z"], {
    cwd: repository,
    input: entries.map(nameOf).join("\0"),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0 && status !== 1) return undefined;
  const ignored = new Set(stdout.split("\0"));
  return entries.filter((entry) => ignored.has(nameOf(entry)));
}

function relativeName(folder: string, entry: string): string {
  return path.relative(folder, entry).replaceAll(path.sep, "/");
}
