import { watch, type FSWatcher } from "node:fs";
import path from "node:path";

/** An editor's save is often several events, so whoever acts on one waits this long for more. */
export const SETTLE_MILLISECONDS = 40;

/** `name` is the path that an event is about, or the folder's if the system does not tell. */
type Listener = (name: string, event: "rename" | "change") => void;

/** Watches folders and not files, as many editors save by replacing the file. */
export class Watcher {
  private readonly watchers = new Map<string, FSWatcher>();

  constructor(private readonly listener: Listener) {}

  get folders(): string[] {
    return [...this.watchers.keys()];
  }

  has(folder: string): boolean {
    return this.watchers.has(folder);
  }

  /** Watching a folder anew covers one that was replaced by another of the same name. */
  add(folder: string): void {
    const previous = this.watchers.get(folder);
    this.watchers.delete(folder);
    try {
      const watcher = watch(folder, (event, name) =>
        name ? this.listener(path.join(folder, name), event) : this.listener(folder, "rename"),
      );
      this.watchers.set(
        folder,
        watcher.on("error", () => {
          this.remove(folder);
          this.listener(folder, "rename");
        }),
      );
    } catch (error) {
      // It went away just now, as when a branch is checked out.
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    } finally {
      previous?.close();
    }
  }

  remove(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  /** Watches these folders, each anew, and no others. */
  watchOnly(folders: Iterable<string>): void {
    const wanted = new Set(folders);
    for (const folder of this.folders) if (!wanted.has(folder)) this.remove(folder);
    for (const folder of wanted) this.add(folder);
  }
}
