import { readFileSync } from "node:fs";
import path from "node:path";
import { PipewrightError } from "../compiler/errors";
import { checkOptions, settingsFrom, type Options, type Settings } from "../compiler/options";
import { isFile, stampOf, statOf } from "./files";
import { foldersUpFrom } from "./folders";

/** What we read of a package.json. */
interface Manifest {
  type?: unknown;
  pipewright?: Options;
  /** It has our options, or depends on us in any way. */
  namesPipewright?: boolean;
}

const DEPENDENCY_FIELDS = [
  "dependencies",
  "devDependencies",
  "peerDependencies",
  "optionalDependencies",
];

const manifests = new Map<string, { stamp?: string; manifest: Manifest }>();

/** A host's options over the `"pipewright"` key of the package.json nearest to the file. */
export function settingsFor(filename: string | undefined, options: Options = {}): Settings {
  return settingsFrom(options, manifestFor(filename).pipewright ?? {});
}

/** A `settingsFor` that looks once for each folder, and so is good for one build only. */
export function settingsByFolder(options: Options): (filename: string) => Settings {
  const known = new Map<string, Settings>();
  return (filename) => {
    const folder = path.dirname(filename);
    const settings = known.get(folder) ?? settingsFor(filename, options);
    known.set(folder, settings);
    return settings;
  };
}

export function manifestFor(filename: string | undefined): Manifest {
  for (const place of placesFor(filename)) {
    const manifest = manifestAt(place);
    if (manifest) return manifest;
  }
  return {};
}

/** What a host has to watch: the file's package.json, and where a nearer one might appear. */
export function manifestPlacesFor(filename: string): { found?: string; missing: string[] } {
  const missing: string[] = [];
  for (const place of placesFor(filename)) {
    if (isFile(place)) return { found: place, missing };
    missing.push(place);
  }
  return { missing };
}

function* placesFor(filename: string | undefined): Generator<string> {
  const start = filename === undefined ? process.cwd() : path.dirname(path.resolve(filename));
  for (const folder of foldersUpFrom(start)) {
    yield folder + (folder.endsWith(path.sep) ? "" : path.sep) + "package.json";
  }
}

// The stamp lets a watcher or an editor see a change without a restart.
function manifestAt(file: string): Manifest | undefined {
  const stats = statOf(file);
  if (!stats?.isFile()) return undefined;
  const stamp = stampOf(file, stats);
  const known = manifests.get(file);
  if (known && known.stamp === stamp) return known.manifest;

  const fields = readManifest(file);
  const pipewright = fields.pipewright ?? {};
  checkOptions(pipewright, [], file);
  const namesPipewright =
    "pipewright" in fields || DEPENDENCY_FIELDS.some((key) => "pipewright" in Object(fields[key]));
  const manifest = { type: fields.type, pipewright, namesPipewright };
  manifests.set(file, { stamp, manifest });
  return manifest;
}

/** All the fields of a package.json. */
export function readManifest(filename: string): Record<string, unknown> {
  try {
    const text = readFileSync(filename, "utf8").replace(/^\uFEFF/, "");
    return Object(JSON.parse(text)) as Record<string, unknown>;
  } catch (error) {
    const reason = `Cannot read Pipewright's options: ${(error as Error).message}`;
    throw new PipewrightError(reason, { filename });
  }
}
