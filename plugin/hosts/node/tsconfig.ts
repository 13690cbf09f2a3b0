import path from "node:path";
import type { TsConfigResult } from "get-tsconfig";
import { PipewrightError } from "../../compiler/errors";
import { statOf } from "../../project/files";
import { EMIT_OPTIONS, type EmitOptions } from "./job";

const parsed = new Map<string, Tsconfig>();
const nearest = new Map<string, Tsconfig | undefined>();

/** The nearest tsconfig.json or, if that leaves the file to one of its `references`, that one. */
export function tsconfigFor(filename: string): Tsconfig | undefined {
  const found = nearestTo(path.dirname(filename));
  return found?.config.references?.length ? (found.ownerOf(filename) ?? found) : found;
}

export class Tsconfig implements TsConfigResult {
  readonly config: TsConfigResult["config"];
  readonly emit: EmitOptions;
  private matchFile?: (filename: string) => unknown;
  private matchPaths?: ((specifier: string) => string[]) | null;

  constructor(readonly path: string) {
    this.config = this.reportingFaults(() => library().parseTsconfig(path));
    const options = this.config.compilerOptions ?? {};
    this.emit = Object.fromEntries(EMIT_OPTIONS.map((name) => [name, options[name]]));
  }

  /** Where `paths` and `baseUrl` say to look for an import. */
  pathsFor(specifier: string): string[] {
    if (this.matchPaths === undefined) {
      this.matchPaths = this.reportingFaults(() => library().createPathsMatcher(this));
    }
    return this.matchPaths?.(specifier) ?? [];
  }

  /** The place in `rootDir` of a file in `outDir`. */
  inputFor(output: string): string | undefined {
    const { outDir, rootDir } = this.config.compilerOptions ?? {};
    if (!outDir || !rootDir) return undefined;
    const inside = path.relative(this.resolve(outDir), output);
    return inside.startsWith("..") ? undefined : path.join(this.resolve(rootDir), inside);
  }

  /** As for TypeScript, a referenced project comes before the one that refers to it. */
  ownerOf(filename: string, seen = new Set<Tsconfig>()): Tsconfig | undefined {
    if (seen.has(this)) return undefined;
    seen.add(this);
    for (const reference of this.config.references ?? []) {
      const written = this.resolve(reference.path);
      const file = written.endsWith(".json") ? written : path.join(written, "tsconfig.json");
      const owner = tsconfigAt(file)?.ownerOf(filename, seen);
      if (owner) return owner;
    }
    this.matchFile ??= library().createFilesMatcher(this);
    return this.matchFile(filename) ? this : undefined;
  }

  private resolve(written: string): string {
    return path.resolve(this.path, "..", written);
  }

  private reportingFaults<Result>(read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      throw new PipewrightError((error as Error).message, { filename: this.path });
    }
  }
}

function nearestTo(folder: string): Tsconfig | undefined {
  if (!nearest.has(folder)) {
    const parent = path.dirname(folder);
    const own = tsconfigAt(path.join(folder, "tsconfig.json"));
    nearest.set(folder, own ?? (parent === folder ? undefined : nearestTo(parent)));
  }
  return nearest.get(folder);
}

function tsconfigAt(file: string): Tsconfig | undefined {
  if (!parsed.has(file) && statOf(file)?.isFile()) parsed.set(file, new Tsconfig(file));
  return parsed.get(file);
}

function library(): typeof import("get-tsconfig") {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- not every project has a tsconfig.json
  return require("get-tsconfig") as typeof import("get-tsconfig");
}
