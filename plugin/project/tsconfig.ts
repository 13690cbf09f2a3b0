import { readdirSync, type Dirent } from "node:fs";
import path from "node:path";
import type { TsConfigJsonResolved } from "get-tsconfig";
import { readText } from "./encoding";
import { isFile, statOf } from "./files";
import { foldersUpFrom } from "./folders";

const NEVER_INCLUDED = /^(?:\.|node_modules$|bower_components$|jspm_packages$)/;

/** A tsconfig.json, with what it extends. One that cannot be read has a `fault`, and no files. */
export class Tsconfig {
  readonly exists: boolean;
  readonly fault?: string;
  readonly config: TsConfigJsonResolved = { files: [] };
  /** The configs of the projects that it references. */
  readonly references: string[];
  private matchFile?: (filename: string) => unknown;
  private matchPaths?: ((specifier: string) => string[]) | null;

  constructor(readonly file: string) {
    this.exists = isFile(file);
    try {
      this.config = library().parseTsconfig(file, new DecodingCache());
    } catch (error) {
      this.fault = (error as Error).message;
    }
    const { references } = this.fault ? ownFieldsOf(file) : this.config;
    this.references = (Array.isArray(references) ? references : []).flatMap((entry) => {
      const { path: target } = Object(entry) as { path?: unknown };
      return typeof target === "string" ? tsconfigAt(this.resolve(target)) : [];
    });
  }

  get compilerOptions(): Record<string, unknown> {
    return this.config.compilerOptions ?? {};
  }

  /** A path that is written in this config. */
  resolve(written: string): string {
    return path.resolve(this.file, "..", written);
  }

  includes(filename: string): boolean {
    this.matchFile ??= library().createFilesMatcher({ path: this.file, config: this.config });
    return Boolean(this.matchFile(filename));
  }

  /** Where `paths` and `baseUrl` say to look for an import. Throws if they are wrong. */
  pathsFor(specifier: string): string[] {
    if (this.matchPaths === undefined) {
      this.matchPaths = library().createPathsMatcher({ path: this.file, config: this.config });
    }
    return this.matchPaths?.(specifier) ?? [];
  }

  /** The folders that `include` reaches into, and the files in them, of any kind. */
  listIncluded(): { folders: string[]; files: string[] } {
    const folders = new Set<string>();
    const files: string[] = [];
    const visit = (folder: string): void => {
      if (folders.has(folder)) return;
      folders.add(folder);
      const entries = unlessFaulty<Dirent[]>(
        () => readdirSync(folder, { withFileTypes: true }),
        [],
      );
      for (const entry of entries) {
        if (NEVER_INCLUDED.test(entry.name)) continue;
        if (entry.isDirectory()) visit(path.join(folder, entry.name));
        else files.push(path.join(folder, entry.name));
      }
    };
    const { include = this.config.files ? [] : ["."] } = this.config;
    for (const pattern of Array.isArray(include) ? include.map(String) : []) {
      const base = this.resolve(pattern.replace(/[^/]*[*?].*/, ""));
      if (statOf(base)?.isDirectory()) visit(base);
    }
    return { folders: [...folders], files };
  }

  /** Those of `files` that the project would take in, were they TypeScript. */
  wouldInclude(files: string[]): string[] {
    if (files.length === 0) return [];
    return unlessFaulty(() => {
      const asTypeScript = (name: string): string => name.replace(/\.(?:vue|svelte|astro)$/, ".ts");
      const config = { ...this.config, include: this.config.include?.map(asTypeScript) };
      const matches = library().createFilesMatcher({ path: this.file, config });
      return files.filter((file) => matches(asTypeScript(file)));
    }, []);
  }
}

/** Finds the config of a file, and reads each config once. */
export class Tsconfigs {
  private readonly byFile = new Map<string, Tsconfig | undefined>();
  private readonly byFolder = new Map<string, Tsconfig | undefined>();

  constructor(private readonly names = ["tsconfig.json"]) {}

  forget(): void {
    this.byFile.clear();
    this.byFolder.clear();
  }

  nearestTo(filename: string): Tsconfig | undefined {
    const start = path.dirname(filename);
    if (!this.byFolder.has(start)) {
      let found: Tsconfig | undefined;
      for (const folder of foldersUpFrom(start)) {
        for (const name of this.names) found ??= this.at(path.join(folder, name));
      }
      this.byFolder.set(start, found);
    }
    return this.byFolder.get(start);
  }

  /** The nearest config or, if that leaves the file to one of its `references`, that one. */
  ownerOf(filename: string): Tsconfig | undefined {
    const nearest = this.nearestTo(filename);
    if (!nearest?.references.length) return nearest;
    // As for TypeScript, a referenced project comes before the one that refers to it.
    const projects = inBuildOrder([nearest.file], (file) => this.at(file));
    return projects.find((project) => project.fault ?? project.includes(filename)) ?? nearest;
  }

  private at(file: string): Tsconfig | undefined {
    if (!this.byFile.has(file))
      this.byFile.set(file, isFile(file) ? new Tsconfig(file) : undefined);
    return this.byFile.get(file);
  }
}

/** The config that `-p`, `-b` or a reference names. */
export function tsconfigAt(target: string): string {
  return target.endsWith(".json") ? target : path.join(target, "tsconfig.json");
}

/** Each project once, after those that it references. */
export function withReferences(configFiles: string[]): Tsconfig[] {
  return inBuildOrder(configFiles, (file) => new Tsconfig(file));
}

function inBuildOrder(files: string[], read: (file: string) => Tsconfig | undefined): Tsconfig[] {
  const seen = new Set<string>();
  const visit = (file: string): Tsconfig[] => {
    if (seen.has(file)) return [];
    seen.add(file);
    const config = read(file);
    return config ? [...config.references.flatMap(visit), config] : [];
  };
  return files.flatMap(visit);
}

/**
 * get-tsconfig reads each file as UTF-8, and takes one in UTF-16 for empty. It first asks its cache,
 * which is the only way to give it the text of a file that a config extends.
 */
class DecodingCache extends Map<string, string> {
  override get(key: string): string | undefined {
    const [, file] = /^readFileSync:(.*):utf8$/s.exec(key) ?? [];
    return file === undefined ? super.get(key) : readText(file);
  }
}

/** The compiler reports what is wrong with a config. */
function unlessFaulty<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

/* eslint-disable @typescript-eslint/no-require-imports -- not every project has a tsconfig.json */
function library(): typeof import("get-tsconfig") {
  return require("get-tsconfig") as typeof import("get-tsconfig");
}

function ownFieldsOf(file: string): { references?: unknown } {
  const { parse } = require("jsonc-parser") as typeof import("jsonc-parser");
  return Object(parse(readText(file) ?? "")) as object;
}
