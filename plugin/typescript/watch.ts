import path from "node:path";
import { NODE_MODULES, stampOf, statOf } from "../project/files";
import { filesAbove } from "../project/folders";
import { SETTLE_MILLISECONDS, Watcher } from "../project/watcher";
import { isScriptFile } from "../compiler/parse/dialects";
import type { Tsconfig } from "../project/tsconfig";

/** What one check or build depended on, each as it was just before it was read. */
export class Inputs {
  private readonly stamps = new Map<string, string | undefined>();
  private readonly listing: string[];
  private readonly outputs = new Set<string>();

  constructor(private readonly projects: Tsconfig[]) {
    this.listing = this.list();
    for (const { file } of projects) {
      this.add(file);
      // The options may be in any package.json above, and an install changes its node_modules.
      for (const manifest of filesAbove(file, "package.json")) {
        this.add(manifest);
        this.add(path.join(manifest, "../node_modules"));
      }
    }
  }

  add(file: string): void {
    if (!NODE_MODULES.test(file) && !this.stamps.has(file)) this.stamps.set(file, stampOf(file));
  }

  /** A build's own outputs may lie among the files of its project. */
  ignore(outputs: string[]): void {
    for (const file of outputs) this.outputs.add(path.resolve(file));
  }

  async changed(): Promise<void> {
    while (await this.isUnchangedUntilAnEvent());
  }

  private async isUnchangedUntilAnEvent(): Promise<boolean> {
    let watcher: Watcher | undefined;
    const event = new Promise((resolve) => (watcher = new Watcher(resolve)));
    watcher?.watchOnly(this.folders());
    const isUnchanged = this.isCurrent();
    if (isUnchanged) await event;
    watcher?.watchOnly([]);
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS));
    return isUnchanged;
  }

  private isCurrent(): boolean {
    const inputsIn = (files: string[]): string =>
      files.filter((file) => !this.outputs.has(file)).join("\n");
    return (
      [...this.stamps].every(([file, stamp]) => stampOf(file) === stamp) &&
      inputsIn(this.list()) === inputsIn(this.listing)
    );
  }

  private list(): string[] {
    const files = this.projects.flatMap((project) => project.listIncluded().files);
    return files.filter((file) => isScriptFile(file) || file.endsWith(".json"));
  }

  private folders(): string[] {
    const all = new Set([
      ...this.projects.flatMap((project) => project.listIncluded().folders),
      ...[...this.stamps.keys()].flatMap((file) => [file, path.dirname(file)]),
    ]);
    return [...all].filter((folder) => statOf(folder)?.isDirectory());
  }
}
