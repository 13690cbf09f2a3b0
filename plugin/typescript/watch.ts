import { watch, type FSWatcher } from "node:fs";
import path from "node:path";
import { NODE_MODULES, statOf } from "../project/files";
import { isScriptFile } from "../compiler/parse/dialects";
import type { ProjectConfig } from "../project/tsconfig";

// An editor's save is often several events.
const SETTLE_MILLISECONDS = 50;

/** What one check depended on, each as it was just before it was read. */
export class Inputs {
  private readonly stamps = new Map<string, string>();
  private readonly listing: string;

  constructor(private readonly projects: ProjectConfig[]) {
    this.listing = this.list();
    for (const { file } of projects) {
      this.add(file);
      // The options may be in any package.json above, and an install changes its node_modules.
      for (let at = file; at !== path.dirname(at); at = path.dirname(at)) {
        if (!statOf(path.join(at, "../package.json"))) continue;
        for (const name of ["package.json", "node_modules"]) this.add(path.join(at, "..", name));
      }
    }
  }

  add(file: string): void {
    if (!NODE_MODULES.test(file) && !this.stamps.has(file)) this.stamps.set(file, stampOf(file));
  }

  /** Folders are watched, not files, as many editors save by replacing the file. */
  async changed(): Promise<void> {
    while (await this.isUnchangedUntilAnEvent());
  }

  private async isUnchangedUntilAnEvent(): Promise<boolean> {
    let watchers: FSWatcher[] = [];
    const event = new Promise((resolve) => {
      watchers = this.folders().flatMap((folder) => watchIfThere(folder, resolve) ?? []);
    });
    const isUnchanged = this.isCurrent();
    if (isUnchanged) await event;
    for (const watcher of watchers) watcher.close();
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS));
    return isUnchanged;
  }

  private isCurrent(): boolean {
    return (
      [...this.stamps].every(([file, stamp]) => stampOf(file) === stamp) &&
      this.list() === this.listing
    );
  }

  private list(): string {
    const files = this.projects.flatMap((project) => project.listIncluded().files);
    return files.filter((file) => isScriptFile(file) || file.endsWith(".json")).join("\n");
  }

  private folders(): string[] {
    const all = new Set([
      ...this.projects.flatMap((project) => project.listIncluded().folders),
      ...[...this.stamps.keys()].flatMap((file) => [file, path.dirname(file)]),
    ]);
    return [...all].filter((folder) => statOf(folder)?.isDirectory());
  }
}

function watchIfThere(folder: string, onEvent: (event: unknown) => void): FSWatcher | undefined {
  try {
    return watch(folder, onEvent).on("error", onEvent);
  } catch (error) {
    // It went away just now, as when a branch is checked out.
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

function stampOf(file: string): string {
  const stats = statOf(file);
  return `${String(stats?.ctimeNs)}:${String(stats?.size)}`;
}
