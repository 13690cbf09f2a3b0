import { readdirSync } from "node:fs";
import path from "node:path";
import { FileChangeType } from "vscode-languageserver";
import { NODE_MODULES, stampOf } from "../../project/files";
import { Watcher } from "../../project/watcher";
import { isScriptFile } from "../../compiler/parse/dialects";
import { readText } from "../../project/encoding";

export interface DiskChange {
  fileName: string;
  type: FileChangeType;
}

const UNWATCHED_FOLDER = /^(?:\.|node_modules$)/;

/**
 * Reads files, and notices when they change. The server cannot do that for a file that is held
 * open in it, and many editors watch nothing, or report only what they wrote themselves.
 */
export class Disk {
  private readonly stamps = new Map<string, string | undefined>();
  private readonly watcher = new Watcher((name, event) => {
    // Some systems report a change of a folder for each change in it.
    if (event === "rename" || mattersToServer(name)) this.suspect(name);
  });
  private readonly suspects = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly onActivity: () => void,
  ) {}

  /** Gives nothing for a file that cannot be read. */
  read(fileName: string): string | undefined {
    if (!path.isAbsolute(fileName)) return undefined;
    this.watchUpFrom(path.dirname(fileName));
    if (!this.stamps.has(fileName)) this.stamps.set(fileName, stampOf(fileName));
    return readText(fileName);
  }

  /** Something may have happened to this file or folder. */
  suspect(name: string): void {
    if (NODE_MODULES.test(name)) return;
    this.suspects.add(name);
    this.onActivity();
  }

  /** For when an event that is late or lost would do harm. */
  suspectAll(): void {
    for (const name of this.stamps.keys()) this.suspects.add(name);
  }

  takeChanges(): DiskChange[] {
    const changes: DiskChange[] = [];
    // A folder adds what is in it to the set, as the loop runs.
    for (const fileName of this.suspects) {
      if (!mattersToServer(fileName)) {
        this.suspectWithin(fileName);
        continue;
      }
      const [before, now] = [this.stamps.get(fileName), stampOf(fileName)];
      if (before === now && this.stamps.has(fileName)) continue;
      this.stamps.set(fileName, now);
      const { Changed, Created, Deleted } = FileChangeType;
      if (!now) changes.push({ fileName, type: Deleted });
      else if (before) changes.push({ fileName, type: Changed });
      // A file that was never read may be new, or may be known to the server.
      else changes.push({ fileName, type: Created }, { fileName, type: Changed });
    }
    this.suspects.clear();
    return changes;
  }

  /** A folder that came, went or was replaced gives one event, and none for its files. */
  private suspectWithin(folder: string): void {
    if (this.watcher.has(folder)) {
      const isWithin = (name: string): boolean => (name + path.sep).startsWith(folder + path.sep);
      for (const name of this.stamps.keys()) if (isWithin(name)) this.suspects.add(name);
      for (const name of this.watcher.folders) if (isWithin(name)) this.watcher.remove(name);
    } else if (UNWATCHED_FOLDER.test(path.basename(folder))) return;
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (!entry.isSymbolicLink()) this.suspects.add(path.join(folder, entry.name));
      }
      this.watch(folder);
    } catch {
      // It is gone, or is a file of another kind.
    }
  }

  private watchUpFrom(folder: string): void {
    if (this.watcher.has(folder)) return;
    this.watch(folder);
    if (folder.startsWith(this.root + path.sep)) this.watchUpFrom(path.dirname(folder));
  }

  private watch(folder: string): void {
    try {
      this.watcher.add(folder);
    } catch {
      // With the system out of watches, the editor's events must do.
    }
  }
}

function mattersToServer(fileName: string): boolean {
  return isScriptFile(fileName) || fileName.endsWith(".json");
}
