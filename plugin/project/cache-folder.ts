import fs from "node:fs";
import { homedir } from "node:os";
import path from "node:path";

/** Sizes are counted in the blocks that a small file takes on most disks. */
const BLOCK_BYTES = 4096;
const MOST_BLOCKS = (256 * 1024 * 1024) / BLOCK_BYTES;
const BLOCKS_BETWEEN_SWEEPS = MOST_BLOCKS / 4;
/** Gets a byte for each block that any process writes, so that none has to list the folder. */
const TALLY = "tally";
const ENTRY_NAME = /^[\da-f]{64}$/;
const GROUP_AND_OTHERS = 0o077;

/** Files by name, within a bound on their size. A failure of the disk is never an error. */
export class CacheFolder {
  private tally?: number;

  constructor(private readonly folder: string) {}

  read(name: string): Buffer | undefined {
    const file = this.pathOf(name);
    try {
      // An exception for each miss would cost more than asking.
      return fs.existsSync(file) ? fs.readFileSync(file) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Not atomic: a reader has to check what it gets in any case. */
  write(name: string, bytes: Buffer): void {
    const blocks = blocksFor(bytes.length);
    if (blocks > BLOCKS_BETWEEN_SWEEPS) return;
    try {
      this.tally ??= fs.openSync(this.pathOf(TALLY), "a", 0o600);
      fs.writeSync(this.tally, Buffer.alloc(blocks));
      if (fs.fstatSync(this.tally).size > BLOCKS_BETWEEN_SWEEPS) {
        fs.truncateSync(this.pathOf(TALLY), blocks);
        this.sweep();
      }
      fs.writeFileSync(this.pathOf(name), bytes, { mode: 0o600 });
    } catch {
      // The disk is full or read-only, and the next run compiles again.
    }
  }

  /** Drops the entries that were used longest ago, to make room until the next sweep. */
  private sweep(): void {
    const entries = fs.readdirSync(this.folder).flatMap((name) => {
      const file = this.pathOf(name);
      const stats = ENTRY_NAME.test(name) && fs.statSync(file, { throwIfNoEntry: false });
      if (!stats || !stats.isFile()) return [];
      return { file, blocks: blocksFor(stats.size), used: Math.max(stats.atimeMs, stats.mtimeMs) };
    });
    let room = MOST_BLOCKS - BLOCKS_BETWEEN_SWEEPS;
    for (const { file, blocks } of entries.sort((a, b) => b.used - a.used)) {
      room -= blocks;
      if (room < 0) fs.rmSync(file, { force: true });
    }
  }

  private pathOf(name: string): string {
    return this.folder + path.sep + name;
  }
}

/** Null if the cache is switched off, or has no folder that is the user's alone. */
export function openCacheFolder(): CacheFolder | null {
  try {
    const { PIPEWRIGHT_CACHE: setting = "", PIPEWRIGHT_CACHE_DIR: parent } = process.env;
    if (/^(?:off|0|false)$/i.test(setting)) return null;
    const folder = path.resolve(parent || userCacheFolder(), "pipewright");
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    return isPrivate(fs.lstatSync(folder)) ? new CacheFolder(folder) : null;
  } catch {
    return null;
  }
}

function userCacheFolder(): string {
  const { LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (process.platform === "win32") return LOCALAPPDATA || path.join(homedir(), "AppData/Local");
  const inHome = process.platform === "darwin" ? "Library/Caches" : ".cache";
  return XDG_CACHE_HOME || path.join(homedir(), inHome);
}

/** Entries hold the user's source, and are run as code. Windows has no such owners and modes. */
function isPrivate(stats: fs.Stats): boolean {
  if (!stats.isDirectory()) return false;
  return !process.getuid || (stats.uid === process.getuid() && !(stats.mode & GROUP_AND_OTHERS));
}

function blocksFor(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES);
}
