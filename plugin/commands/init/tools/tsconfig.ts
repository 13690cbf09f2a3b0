import path from "node:path";
import { parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import { withReferences } from "../../../project/tsconfig";
import type { Value } from "../edit/layout";
import { Refusal } from "../edit/refusal";
import { isFile, type Package } from "../package";

type Entry = Record<string, Value>;

/** The config that `-p`, `-b` or a reference names. */
export function tsconfigAt(target: string): string {
  return target.endsWith(".json") ? target : path.join(target, "tsconfig.json");
}

/** With what it extends. Nothing if it cannot be read. */
export function readTsconfig(file: string): TsConfigJsonResolved | undefined {
  try {
    return parseTsconfig(file);
  } catch {
    return undefined;
  }
}

/** `files` and all that they reference, without those that only list references. */
export function projectsOf(files: string[]): string[] {
  return withReferences(files)
    .map(({ file }) => file)
    .filter((file) => {
      const { files: listed, include = [] } = readTsconfig(file) ?? {};
      return listed?.length !== 0 || include.length > 0;
    });
}

/** Adds to `compilerOptions.plugins`, unless an entry has one of `names`. */
export function addCompilerPlugin(
  member: Package,
  file: string,
  names: string[],
  entry: Entry,
): boolean {
  const advice = `Add to compilerOptions.plugins: ${JSON.stringify(entry)}`;
  return (
    isFile(file) &&
    member.edit(file, advice, (config) => {
      const resolved = readTsconfig(file);
      if (!resolved) throw new Refusal("what it extends cannot be read");
      // A list of its own hides the one that it extends.
      const inherited = (resolved.compilerOptions?.plugins ?? []) as Entry[];
      const has = (name: string): boolean =>
        config.tree.hasString(name) || inherited.flatMap(Object.values).includes(name);
      if (names.some(has)) return;
      config.add(["compilerOptions", "plugins"], entry, "last", inherited);
    })
  );
}
