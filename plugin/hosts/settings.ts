import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { PipewrightError } from "../errors";
import { checkOptions, settingsFrom, type Options, type Settings } from "../options";

const manifests = new Map<string, { stamp: string; defaults: Options }>();

/** A host's options over the `"pipewright"` key of the package.json nearest to the file. */
export function settingsFor(filename: string | undefined, options: Options = {}): Settings {
  let directory = filename === undefined ? process.cwd() : path.dirname(path.resolve(filename));
  for (;;) {
    const defaults = defaultsIn(directory + path.sep + "package.json");
    const parent = path.dirname(directory);
    if (defaults || parent === directory) return settingsFrom(options, defaults ?? {});
    directory = parent;
  }
}

// The stamp lets a watcher or an editor see a change without a restart.
function defaultsIn(manifest: string): Options | undefined {
  const stamp = stampOf(manifest);
  if (stamp === undefined) return undefined;
  const known = manifests.get(manifest);
  if (known?.stamp === stamp) return known.defaults;

  const defaults = readManifest(manifest).pipewright ?? {};
  checkOptions(defaults, [], manifest);
  manifests.set(manifest, { stamp, defaults });
  return defaults;
}

function stampOf(file: string): string | undefined {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.mtimeMs}:${stats.size}` : undefined;
  } catch {
    // A bundler's virtual module may have a name that is no valid path.
    return undefined;
  }
}

function readManifest(filename: string): { pipewright?: unknown } {
  try {
    return Object(JSON.parse(readFileSync(filename, "utf8").replace(/^\uFEFF/, ""))) as object;
  } catch (error) {
    const reason = `Cannot read Pipewright's options: ${(error as Error).message}`;
    throw new PipewrightError(reason, { filename });
  }
}
