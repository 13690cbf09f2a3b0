import { createRequire } from "node:module";
import path from "node:path";

/** For a host so old that it does not tell a plugin its version. */
export function installedVersion(name: string, folder: string): string | undefined {
  try {
    const load = createRequire(path.join(folder, "package.json"));
    return (load(`${name}/package.json`) as { version: string }).version;
  } catch {
    return undefined;
  }
}
