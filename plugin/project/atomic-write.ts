import fs from "node:fs";
import path from "node:path";
import { PipewrightError } from "../compiler/errors";
import { isReadOnly } from "./files";

interface Write {
  target: string;
  draft: string;
  /** A copy of what the target held. */
  backup?: string;
}

/** What Windows answers while a virus scanner, an indexer or an editor has a file open. */
const PASSING_REFUSALS = new Set(["EPERM", "EACCES", "EBUSY"]);
const RETRY_MILLISECONDS = [10, 20, 50, 100, 200, 400, 800, 1000];

/**
 * Writes all of the files or none. An existing file keeps its mode and owner, a symbolic link stays
 * one, and a read-only file is refused. After a system error nothing has changed. If some files
 * could not be put back, a `PipewrightError` names them.
 */
export function writeAtomically(files: [path: string, bytes: Buffer, mode?: number][]): void {
  const writes: Write[] = [];
  const newFolders: string[] = [];
  let done = 0;
  try {
    for (const [file, bytes, mode] of files) {
      const existing = fs.statSync(file, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) {
        // A rename would replace a device such as /dev/null.
        fs.writeFileSync(file, bytes);
        continue;
      }
      if (isReadOnly(file)) throw readOnlyError(file);
      const target = existing ? fs.realpathSync(file) : path.resolve(file);
      const draft = path.join(path.dirname(target), `.pipewright-${process.pid}-${writes.length}`);
      const backup = existing && files.length > 1 ? `${draft}.old` : undefined;
      newFolders.push(...makeFolder(path.dirname(target)));
      writes.push({ target, draft, backup });
      fs.writeFileSync(draft, bytes, { mode });
      if (existing) copyAccess(existing, draft);
      if (!existing || !backup) continue;
      fs.copyFileSync(target, backup);
      copyAccess(existing, backup);
    }
    for (const { draft, target } of writes) {
      patiently(() => fs.renameSync(draft, target));
      done++;
    }
  } catch (error) {
    const stuck = writes.slice(0, done).filter((write) => !undo(write));
    for (const { draft, backup } of writes.slice(done)) discard(draft, backup);
    for (const folder of newFolders.reverse()) succeeds(() => fs.rmdirSync(folder));
    throw stuck.length === 0 ? error : halfWritten(error as Error, stuck);
  }
  for (const { backup } of writes) discard(backup);
}

/** Gives the folders that were missing, outermost first. */
function makeFolder(folder: string): string[] {
  if (fs.existsSync(folder) || folder === path.dirname(folder)) return [];
  const outer = makeFolder(path.dirname(folder));
  fs.mkdirSync(folder, { recursive: true });
  return [...outer, folder];
}

function copyAccess({ uid, gid, mode }: fs.Stats, file: string): void {
  // Only the superuser may give a file away.
  succeeds(() => fs.chownSync(file, uid, gid));
  fs.chmodSync(file, mode);
}

function undo({ target, backup }: Write): boolean {
  return succeeds(() =>
    patiently(() => (backup ? fs.renameSync(backup, target) : fs.rmSync(target))),
  );
}

function discard(...files: (string | undefined)[]): void {
  for (const file of files) if (file) succeeds(() => patiently(() => fs.unlinkSync(file)));
}

function patiently(act: () => void): void {
  for (const pause of RETRY_MILLISECONDS) {
    try {
      return act();
    } catch (error) {
      if (!PASSING_REFUSALS.has((error as NodeJS.ErrnoException).code ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  act();
}

function succeeds(act: () => void): boolean {
  try {
    act();
    return true;
  } catch {
    return false;
  }
}

/** What opening the file would give. A rename does not mind the mode of the file that it replaces. */
function readOnlyError(file: string): NodeJS.ErrnoException {
  const error = new Error(`EACCES: the file is read-only, open '${file}'`);
  return Object.assign(error, { code: "EACCES", syscall: "open", path: file });
}

function halfWritten(cause: Error, stuck: Write[]): PipewrightError {
  const lines = stuck.map(
    ({ target, backup }) => `  ${target} (${backup ? `its old text is in ${backup}` : "new"})`,
  );
  return new PipewrightError(
    `pipewright: ${cause.message}\nThese files were changed, and could not be put back:\n${lines.join("\n")}`,
  );
}
