import { readFileSync } from "node:fs";
import path from "node:path";
import { stemOf } from "../named-pipe";
import type { Script } from "../rewrite-files";

const IMPORT = /^[ \t]*(?:(?:import|export)\b[^"'`;()=]*?\bfrom|import)\s*["']([^"'\n]+)["']/gm;
const LIST_OF_NAMES = /^import\s*\{([^}]*)\}/gm;

export function specifiersIn(text: string): string[] {
  return [...text.matchAll(IMPORT)].map(([, specifier]) => specifier as string);
}

/** How the files of one package write their imports. */
export class ImportStyle {
  /** The commonest first. */
  readonly specifiers: string[];
  readonly hasExtensions: boolean;
  readonly sortsByCase: boolean;
  private readonly namesTypeScript: boolean;

  constructor(scripts: Script[], manifest: string | undefined) {
    const all = scripts.flatMap(({ text }) => specifiersIn(text));
    const counts = new Map<string, number>();
    for (const specifier of all) counts.set(specifier, (counts.get(specifier) ?? 0) + 1);
    this.specifiers = [...counts].sort((a, b) => b[1] - a[1]).map(([specifier]) => specifier);

    const relative = all.filter(
      (one) => one.startsWith(".") && !/\.(?![cm]?[jt]sx?$)\w+$/.test(one),
    );
    this.namesTypeScript = relative.some((one) => /\.[cm]?tsx?$/.test(one));
    this.hasExtensions =
      relative.length > 0
        ? relative.some((one) => /\.\w+$/.test(one))
        : manifest !== undefined && /"type"\s*:\s*"module"/.test(readFileSync(manifest, "utf8"));

    const lists = scripts
      .flatMap(({ text }) => [...text.matchAll(LIST_OF_NAMES)])
      .map(([, list = ""]) =>
        list.split(",").flatMap((entry) => /^\s*(?:type\s+)?(\w+)/.exec(entry)?.[1] ?? []),
      );
    const sortedBy = (key: (name: string) => string): number =>
      lists.filter((list) => list.map(key).join() === list.map(key).sort().join()).length;
    this.sortsByCase = sortedBy((name) => name) > sortedBy((name) => name.toLowerCase());
  }

  /** How `importer` would name `file`. */
  specifierOf(file: string, importer: string): string {
    const slashed = (name: string): string => name.replaceAll(path.sep, "/");
    const installed = /^.*\/node_modules\/(.*)$/.exec(slashed(stemOf(file)))?.[1];
    if (installed) return installed;
    const [extension = ""] = /(?:\.d)?\.[cm]?[jt]sx?$/.exec(file) ?? [];
    const needsExtension =
      this.hasExtensions || /\.[cm]/.test(extension) || /\.m[jt]s$/.test(importer);
    const written =
      this.namesTypeScript && !extension.startsWith(".d")
        ? extension
        : extension.replace(/^\.d\b/, "").replace(/tsx?$/, "js");
    const target = needsExtension ? file.slice(0, -extension.length) + written : stemOf(file);
    const name = slashed(path.relative(path.dirname(importer), target));
    return /^\.\.(?:\/|$)/.test(name) ? name : `./${name}`;
  }
}
