import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { isFile } from "./files";

/** `folder`, and then each folder around it up to the root. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let current = folder; ; current = path.dirname(current)) {
    yield current;
    if (current === path.dirname(current)) return;
  }
}

/** The files named `name` in the folders around `file`, nearest first. */
export function filesAbove(file: string, name: string): string[] {
  return [...foldersUpFrom(path.dirname(file))]
    .map((folder) => path.join(folder, name))
    .filter(isFile);
}

/** The root of the repository that holds `folder`, or else the outermost package, or else itself. */
export function projectRootOf(folder: string): string {
  const folders = [...foldersUpFrom(folder)];
  const has = (name: string) => (above: string) => existsSync(path.join(above, name));
  return folders.find(has(".git")) ?? folders.findLast(has("package.json")) ?? folder;
}

/** A package.json that only sets the `type` of a folder has no name. */
export function packageNameOf(file: string): string | undefined {
  for (const manifest of filesAbove(file, "package.json")) {
    try {
      const { name } = JSON.parse(readFileSync(manifest, "utf8")) as { name?: unknown };
      if (typeof name === "string") return name;
    } catch {
      return undefined;
    }
  }
  return undefined;
}
