import path from "node:path";
import { createFilesMatcher, parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import { statOf } from "../../project/files";
import { optionsIn } from "../../project/projections";
import type { Options } from "../../compiler/options";

const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

/** Finds our options in the `plugins` of a file's tsconfig.json, which the server does not read. */
export class Configs {
  private readonly nearest = new Map<string, string | undefined>();
  private readonly parsed = new Map<string, TsConfigJsonResolved>();

  forget(): void {
    this.nearest.clear();
    this.parsed.clear();
  }

  nearestTo(fileName: string): string | undefined {
    const folder = path.dirname(fileName);
    if (folder === fileName) return undefined;
    if (!this.nearest.has(folder)) {
      const here = CONFIG_NAMES.map((name) => path.join(folder, name)).find(statOf);
      this.nearest.set(folder, here ?? this.nearestTo(folder));
    }
    return this.nearest.get(folder);
  }

  /** Throws if they are wrong. */
  optionsFor(fileName: string): Options {
    return optionsIn(this.pluginsFor(fileName));
  }

  private pluginsFor(fileName: string): unknown {
    const nearest = this.nearestTo(fileName);
    if (!nearest) return undefined;
    // In a template such as Vite's, the nearest config only lists the real ones.
    const referenced = (this.read(nearest).references ?? []).map((reference) =>
      path.resolve(
        nearest,
        "..",
        reference.path,
        /\.json$/.test(reference.path) ? "" : "tsconfig.json",
      ),
    );
    const pluginsOf = (file: string): unknown => this.read(file).compilerOptions?.plugins;
    const owns = (file: string): unknown =>
      createFilesMatcher({ path: file, config: this.read(file) })(fileName);
    return pluginsOf(referenced.filter(pluginsOf).find(owns) ?? nearest);
  }

  private read(file: string): TsConfigJsonResolved {
    let config = this.parsed.get(file);
    try {
      config ??= parseTsconfig(file);
    } catch {
      // The server reports a config that cannot be read.
      config = {};
    }
    this.parsed.set(file, config);
    return config;
  }
}
