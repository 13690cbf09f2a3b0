import { readdirSync, type Dirent } from "node:fs";
import path from "node:path";
import { createFilesMatcher, parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import { parse } from "jsonc-parser";
import { statOf } from "./files";
import { readText } from "../typescript/sources";

const NEVER_INCLUDED = /^(?:\.|node_modules$|bower_components$|jspm_packages$)/;

/** What a check needs of a tsconfig.json, and not every version of TypeScript's API tells. */
export class ProjectConfig {
  readonly exists: boolean;
  readonly references: string[];
  private readonly resolved: TsConfigJsonResolved;

  constructor(readonly file: string) {
    const text = readText(file);
    this.exists = text !== undefined;
    const { references } = Object(parse(text ?? "")) as { references?: unknown };
    this.references = (Array.isArray(references) ? references : []).flatMap((entry) => {
      const { path: target } = Object(entry) as { path?: unknown };
      return typeof target === "string" ? configAt(path.resolve(file, "..", target)) : [];
    });
    this.resolved = unlessFaulty(() => parseTsconfig(file), { files: [] });
  }

  get compilerOptions(): Record<string, unknown> {
    return this.resolved.compilerOptions ?? {};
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
    const { include = this.resolved.files ? [] : ["."] } = this.resolved;
    for (const pattern of Array.isArray(include) ? include.map(String) : []) {
      const base = path.resolve(this.file, "..", pattern.replace(/[^/]*[*?].*/, ""));
      if (statOf(base)?.isDirectory()) visit(base);
    }
    return { folders: [...folders], files };
  }

  /** Those of `files` that the project would take in, were they TypeScript. */
  wouldInclude(files: string[]): string[] {
    if (files.length === 0) return [];
    return unlessFaulty(() => {
      const asTypeScript = (name: string): string => name.replace(/\.(?:vue|svelte|astro)$/, ".ts");
      const config = { ...this.resolved, include: this.resolved.include?.map(asTypeScript) };
      const matches = createFilesMatcher({ path: this.file, config });
      return files.filter((file) => matches(asTypeScript(file)));
    }, []);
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

/** The config that a reference names. */
function configAt(target: string): string {
  return target.endsWith(".json") ? target : path.join(target, "tsconfig.json");
}

/** Each project once, after those that it references. */
export function withReferences(configFiles: string[]): ProjectConfig[] {
  const seen = new Set<string>();
  const visit = (file: string): ProjectConfig[] => {
    if (seen.has(file)) return [];
    seen.add(file);
    const config = new ProjectConfig(file);
    return [...config.references.flatMap(visit), config];
  };
  return configFiles.flatMap(visit);
}
