import { readdirSync } from "node:fs";
import path from "node:path";
import { parseDocument } from "yaml";
import { isFile } from "../project/files";
import { Package } from "./package";

const NEVER_A_PACKAGE = /^(?:\.|node_modules$)/;

/** `root`, and then the packages of its workspace. */
export function packagesOf(root: Package): Package[] {
  const patterns = patternsOf(root);
  const matching = (list: string[]): string[] =>
    list.flatMap((pattern) => foldersMatching(root.folder, pattern.split("/")));
  const excluded = matching(patterns.filter((p) => p.startsWith("!")).map((p) => p.slice(1)));
  const members = matching(patterns.filter((pattern) => !pattern.startsWith("!"))).filter(
    (folder) =>
      folder !== root.folder &&
      !excluded.includes(folder) &&
      isFile(path.join(folder, "package.json")) &&
      !root.plan.isIgnored(folder),
  );
  return [root, ...[...new Set(members)].map((folder) => new Package(folder, root.plan))];
}

function patternsOf(root: Package): string[] {
  const pnpm = parseDocument(root.plan.read(root.path("pnpm-workspace.yaml"))).toJS() as unknown;
  const listed = "packages" in Object(pnpm) ? pnpm : root.manifest.workspaces;
  const { packages = listed } = Object(listed) as { packages?: unknown };
  return Array.isArray(packages) ? packages.map(String) : [];
}

function foldersMatching(folder: string, [segment, ...rest]: string[]): string[] {
  if (segment === undefined) return [path.resolve(folder)];
  if (!segment.includes("*")) return foldersMatching(path.join(folder, segment), rest);
  const pattern = new RegExp(`^${segment.replace(/[^\w*]/g, "\\$&").replace(/\*+/g, ".*")}$`);
  const children = subfoldersOf(folder).filter((name) => pattern.test(name));
  const isDeep = segment === "**";
  return [
    ...(isDeep ? foldersMatching(folder, rest) : []),
    ...children.flatMap((name) =>
      foldersMatching(path.join(folder, name), isDeep ? [segment, ...rest] : rest),
    ),
  ];
}

function subfoldersOf(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !NEVER_A_PACKAGE.test(entry.name))
      .map(({ name }) => name);
  } catch {
    // A pattern may name a folder that is not there.
    return [];
  }
}
