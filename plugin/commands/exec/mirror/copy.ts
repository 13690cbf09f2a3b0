// Lays a project out again in another folder.
import fs, { type Dirent } from "node:fs";
import path from "node:path";
import { isFile, isInside, realPathOf, statOf } from "../../../project/files";
import { foldersUpFrom, projectRootOf } from "../../../project/folders";
import { IgnoreRules, isInstalledName } from "../../../project/ignored";
import { readText } from "../../../project/encoding";

/** What a mirror is made of. All paths are the project's. */
export interface Listing {
  /** The folder that is copied: the workspace, or else the package. */
  root: string;
  /** The one that the mirror stands for. What lies between the two is linked, for its configs and Git. */
  top: string;
  /** Outer ones first. */
  folders: string[];
  files: string[];
  /** Each with the path that it leads to. */
  links: [link: string, target: string][];
}

export function listingAround(folder: string): Listing {
  const outermost = projectRootOf(folder);
  const around = [...foldersUpFrom(folder)].filter((above) => isInside(outermost, above));
  const isPackage = (above: string): boolean => isFile(path.join(above, "package.json"));
  const root = around.find(isWorkspace) ?? around.find(isPackage) ?? folder;
  const listing: Listing = { root, top: outermost, folders: [], files: [], links: [] };
  for (const above of around.slice(around.indexOf(root) + 1).reverse()) {
    linkEntries(above, listing, root);
  }
  const rules = new IgnoreRules(root);
  // A level at a time, so that Git is asked once for each.
  for (let level = [root]; level.length > 0;) {
    const inner = level.flatMap((current) => listEntries(current, listing));
    const ignored = rules.ignoredAmong(inner.filter((entry) => !isInside(entry, folder)));
    // As a link, it would not match a pattern such as `dist/`.
    for (const output of ignored) linkEntries(output, listing);
    level = inner.filter((entry) => !ignored.has(entry));
  }
  return listing;
}

function isWorkspace(folder: string): boolean {
  if (isFile(path.join(folder, "pnpm-workspace.yaml"))) return true;
  return /"workspaces"\s*:/.test(readText(path.join(folder, "package.json")) ?? "");
}

/** Gives the folders to go into. */
function listEntries(folder: string, listing: Listing): string[] {
  listing.folders.push(folder);
  return entriesOf(folder).flatMap((entry) => {
    const name = path.join(folder, entry.name);
    if (entry.isSymbolicLink()) listing.links.push([name, realPathOf(name)]);
    else if (entry.name === "node_modules") listPackages(name, listing);
    else if (entry.name === ".git" || isInstalledName(entry.name)) listing.links.push([name, name]);
    else if (entry.isDirectory()) return name;
    else if (entry.isFile()) listing.files.push(name);
    return [];
  });
}

/**
 * A workspace's own packages are links in here, and have to lead into the mirror. The folder itself
 * is no link, as that would not match the pattern `node_modules/`.
 */
function listPackages(folder: string, listing: Listing): void {
  listing.folders.push(folder);
  for (const entry of entriesOf(folder)) {
    const name = path.join(folder, entry.name);
    const isScope = entry.name.startsWith("@") && entry.isDirectory();
    if (isScope && entriesOf(name).some((inner) => inner.isSymbolicLink()))
      listPackages(name, listing);
    else listing.links.push([name, entry.isSymbolicLink() ? realPathOf(name) : name]);
  }
}

export function isCopied(name: string, { root }: Listing): boolean {
  return isInside(root, name) && !path.relative(root, name).split(path.sep).some(isInstalledName);
}

function linkEntries(folder: string, listing: Listing, except?: string): void {
  listing.folders.push(folder);
  const names = entriesOf(folder).map((entry) => path.join(folder, entry.name));
  for (const name of names.filter((entry) => !except || !isInside(entry, except)))
    listing.links.push([name, name]);
}

function entriesOf(folder: string): Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    // The tool could not read it either.
    return [];
  }
}

/** Without special rights, Windows links only folders. */
export function link(target: string, name: string): void {
  if (process.platform !== "win32" || statOf(target)?.isDirectory())
    fs.symlinkSync(target, name, "junction");
  else if (isFile(target)) fs.copyFileSync(target, name);
}

/** For what no tool changes. Windows has no link to a network share, and some volumes hold none. */
export function linkOrCopy(target: string, name: string): void {
  try {
    link(target, name);
  } catch {
    fs.cpSync(target, name, { recursive: true, dereference: true });
  }
}
