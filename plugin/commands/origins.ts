import path from "node:path";
import type { Origin } from "../codemods/rules/libraries";
import { packageNameOf } from "../project/folders";
import type { Declaration } from "../typescript/compiler";

/** Of some imported names, those that stand for a module. TypeScript names one by its path, in quotes. */
export function namespacesAmong(
  names: { name: string; declaration: Declaration | undefined }[],
): Set<string> {
  const modules = names.filter(({ declaration }) => declaration?.name.startsWith('"'));
  return new Set(modules.map(({ name }) => name));
}

const known = new Map<string, Origin>();

/** The package and the module of a file that declares a `pipe`. */
export function originOf(file: string): Origin {
  const origin = known.get(file) ?? {
    packageName: packageNameOf(file) ?? "this project",
    module: path.basename(file).replace(/\..*/, ""),
  };
  known.set(file, origin);
  return origin;
}
