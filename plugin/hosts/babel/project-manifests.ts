// Those who cache Babel's output ask a plugin what it depends on without naming the file. So the
// answer has to cover every package.json that a file of the project may take its options from.
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { cacheKey } from "../../project/cache";
import { debuggingKey } from "../../project/debugging";
import { filesAbove } from "../../project/folders";
import { manifestFor, readManifest } from "../../project/settings";

/** Deep enough for `packages/group/name`. */
const MOST_LEVELS = 3;

const known = new Map<string, string[]>();

/** The package.json files of the project or workspace that holds `folder`. */
export function projectManifests(folder: string): string[] {
  let manifests = known.get(folder);
  if (!manifests) {
    const above = filesAbove(path.join(folder, "package.json"), "package.json");
    const top = above.find(isWorkspaceRoot) ?? above[0];
    const below = top === undefined ? [] : manifestsBelow(path.dirname(top), MOST_LEVELS);
    manifests = [...new Set([...above.slice(0, 1), ...below])].sort();
    known.set(folder, manifests);
  }
  return manifests;
}

/** Changes with the options of any package in the project, with debugging, and with our code. */
export function projectKey(): string {
  const folder = process.cwd();
  const options = projectManifests(folder).map((file) => [
    path.relative(folder, file),
    ifReadable(() => manifestFor(file).pipewright),
  ]);
  return cacheKey([options, debuggingKey()]);
}

function manifestsBelow(folder: string, levels: number): string[] {
  const manifest = path.join(folder, "package.json");
  const entries = levels > 0 && ifReadable(() => readdirSync(folder, { withFileTypes: true }));
  const nested = (entries || [])
    .filter((entry) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name))
    .flatMap(({ name }) => manifestsBelow(path.join(folder, name), levels - 1));
  return existsSync(manifest) ? [manifest, ...nested] : nested;
}

function isWorkspaceRoot(manifest: string): boolean {
  if (existsSync(path.join(manifest, "../pnpm-workspace.yaml"))) return true;
  return ifReadable(() => readManifest(manifest).workspaces) !== undefined;
}

// A broken package.json is an error only for a file that takes its options from it.
function ifReadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
