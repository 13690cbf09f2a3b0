import fs from "node:fs";
import path from "node:path";

/**
 * Writes all of the files or, short of a failing rename, none. An existing file keeps its mode,
 * and a symbolic link stays one.
 */
export function writeAtomically(files: [path: string, bytes: Buffer, mode?: number][]): void {
  const renames: [from: string, to: string][] = [];
  try {
    for (const [file, bytes, mode] of files) {
      const existing = fs.statSync(file, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) {
        // A rename would replace a device such as /dev/null.
        fs.writeFileSync(file, bytes);
        continue;
      }
      const target = existing ? fs.realpathSync(file) : file;
      const draft = path.join(path.dirname(target), `.pipewright-${process.pid}-${renames.length}`);
      fs.mkdirSync(path.dirname(target), { recursive: true });
      renames.push([draft, target]);
      fs.writeFileSync(draft, bytes, { mode });
      if (existing) fs.chmodSync(draft, existing.mode);
    }
    for (const [draft, target] of renames) fs.renameSync(draft, target);
  } catch (error) {
    for (const [draft] of renames) fs.rmSync(draft, { force: true });
    throw error;
  }
}
