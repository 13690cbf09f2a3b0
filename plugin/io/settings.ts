import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { PipewrightError } from "../errors";
import { checkOptions, settingsFrom, type Options, type Settings } from "../options";

/** What we read of a package.json. */
interface Manifest {
  type?: unknown;
  pipewright?: Options;
}

const manifests = new Map<string, { stamp: string; manifest: Manifest }>();

/** A host's options over the `"pipewright"` key of the package.json nearest to the file. */
export function settingsFor(filename: string | undefined, options: Options = {}): Settings {
  return settingsFrom(options, manifestFor(filename).pipewright ?? {});
}

export function manifestFor(filename: string | undefined): Manifest {
  let directory = filename === undefined ? process.cwd() : path.dirname(path.resolve(filename));
  for (;;) {
    const manifest = manifestAt(directory + path.sep + "package.json");
    const parent = path.dirname(directory);
    if (manifest || parent === directory) return manifest ?? {};
    directory = parent;
  }
}

// The stamp lets a watcher or an editor see a change without a restart.
function manifestAt(file: string): Manifest | undefined {
  const stamp = stampOf(file);
  if (stamp === undefined) return undefined;
  const known = manifests.get(file);
  if (known?.stamp === stamp) return known.manifest;

  const fields = readManifest(file);
  const pipewright = fields.pipewright ?? {};
  checkOptions(pipewright, [], file);
  const manifest = { type: fields.type, pipewright };
  manifests.set(file, { stamp, manifest });
  return manifest;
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

function readManifest(filename: string): { type?: unknown; pipewright?: unknown } {
  try {
    return Object(JSON.parse(readFileSync(filename, "utf8").replace(/^\uFEFF/, ""))) as object;
  } catch (error) {
    const reason = `Cannot read Pipewright's options: ${(error as Error).message}`;
    throw new PipewrightError(reason, { filename });
  }
}
