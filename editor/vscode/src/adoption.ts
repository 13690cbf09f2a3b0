import { readFileSync } from "node:fs";
import path from "node:path";
import { getTsconfig } from "get-tsconfig";

const PACKAGE = "pipewright";
const DEPENDENCY_LISTS = [
  "dependencies",
  "devDependencies",
  "optionalDependencies",
  "peerDependencies",
];

type Fields = Record<string, unknown>;

/** How a file's project uses Pipewright. */
export interface Adoption {
  /** Our entries in the `plugins` of its tsconfig.json. */
  entries: unknown[];
  /** The `"pipewright"` key of each package.json above it that names Pipewright at all. */
  options: unknown[];
}

/** Null unless a package.json above the file, or its tsconfig.json, names Pipewright. */
export function adoptionOf(fileName: string, plugins?: unknown[]): Adoption | null {
  if (!path.isAbsolute(fileName)) return null;
  const entries = (plugins ?? nearestPlugins(fileName)).filter((entry) => {
    const { transform, name } = Object(entry) as Fields;
    return String(transform ?? name).split("/")[0] === PACKAGE;
  });
  const options = manifestsAbove(fileName)
    .filter((it) => [it, ...DEPENDENCY_LISTS.map((list) => it[list])].some(namesPackage))
    .map((manifest) => manifest[PACKAGE]);
  return entries.length + options.length > 0 ? { entries, options } : null;
}

function namesPackage(fields: unknown): boolean {
  return PACKAGE in Object(fields);
}

/** All of them, as a workspace often has its build tools at the root. */
function manifestsAbove(place: string): Fields[] {
  const folder = path.dirname(place);
  if (folder === place) return [];
  return [readManifest(path.join(folder, "package.json")), ...manifestsAbove(folder)];
}

function readManifest(file: string): Fields {
  try {
    return Object(JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, ""))) as Fields;
  } catch {
    return {};
  }
}

function nearestPlugins(fileName: string): unknown[] {
  try {
    const folder = path.dirname(fileName);
    const found = getTsconfig(folder) ?? getTsconfig(folder, "jsconfig.json");
    const plugins = found?.config.compilerOptions?.plugins;
    return Array.isArray(plugins) ? plugins : [];
  } catch {
    // The editor reports a broken tsconfig.json itself.
    return [];
  }
}
