import { Tsconfig, tsconfigAt, withReferences } from "../../project/tsconfig";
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

/** Those of `projectsOf` that are the user's to edit. A framework writes its own into a hidden folder. */
export function ownProjectsOf(member: Package, files: string[]): string[] {
  const { plan } = member;
  return projectsOf(files).filter(
    (file) =>
      !/^\.\.\/|(?:^|\/)\.(?!storybook|config)[^/]+\//.test(plan.nameOf(file)) &&
      !plan.isIgnored(file),
  );
}

/** The configs in a package's folder, those that its scripts name, and all that they reference. */
export function tsconfigsOf(member: Package): string[] {
  const named = member
    .commands("tsc", "tspc", "pipewright")
    .flatMap(({ args, folder }) => args.map(({ value }) => tsconfigAt(member.path(folder, value))));
  return ownProjectsOf(member, [
    ...member.configs(/^[tj]sconfig.*\.json$/),
    ...named.filter(isFile),
  ]);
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
      if (names.some((name) => config.tree.hasString(name))) return;
      if (resolved.fault)
        throw new Refusal("what it extends cannot be read, or has not been generated yet");
      // A list of its own hides the one that it extends.
      const inherited = (resolved.compilerOptions.plugins ?? []) as Entry[];
      if (names.some((name) => inherited.flatMap(Object.values).includes(name))) return;
      config.add(["compilerOptions", "plugins"], entry, "last", inherited);
    })
  );
}
