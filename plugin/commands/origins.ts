import path from "node:path";
import type { Origin } from "../codemods/rules/libraries";
import { packageNameOf } from "../project/folders";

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
