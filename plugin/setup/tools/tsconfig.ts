import { Tsconfig, withReferences } from "../../project/tsconfig";
import type { Value } from "../edit/layout";
import { Refusal } from "../edit/refusal";
import { isFile } from "../../project/files";
import type { Package } from "../package";

type Entry = Record<string, Value>;

/** `files` and all that they reference, without those that only list references. */
export function projectsOf(files: string[]): string[] {
  return withReferences(files)
    .filter(
      ({ fault, config: { files, include = [] } }) =>
        fault || files?.length !== 0 || include.length > 0,
    )
    .map(({ file }) => file);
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
      const resolved = new Tsconfig(file);
      if (resolved.fault) throw new Refusal("what it extends cannot be read");
      // A list of its own hides the one that it extends.
      const inherited = (resolved.compilerOptions.plugins ?? []) as Entry[];
      const has = (name: string): boolean =>
        config.tree.hasString(name) || inherited.flatMap(Object.values).includes(name);
      if (names.some(has)) return;
      config.add(["compilerOptions", "plugins"], entry, "last", inherited);
    })
  );
}
