import { readFileSync } from "node:fs";
import path from "node:path";
import { statOf } from "./files";

/** The files named `name` in the folders around `file`, nearest first. */
export function filesAbove(file: string, name: string): string[] {
  const folder = path.dirname(file);
  if (folder === file) return [];
  const candidate = path.join(folder, name);
  return [...(statOf(candidate)?.isFile() ? [candidate] : []), ...filesAbove(folder, name)];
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
