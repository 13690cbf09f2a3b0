import path from "node:path";
import { isFile, realPathOf, statOf } from "../../project/files";
import { readTree } from "../../project/source-tree";
import type { Request } from "./request";
import { UsageError } from "../../project/usage-error";

/** One file to compile. A missing path is the standard stream. */
export interface Job {
  input: string | undefined;
  output: string | undefined;
  inPlace: boolean;
}

export interface Plan {
  jobs: Job[];
  /** The folders in which a change may add or alter a job. */
  folders: string[];
}

/** Finds all inputs, and refuses outputs that would destroy something, before any is written. */
export function plan(request: Request): Plan {
  const { inputs, outFile, outDir } = request;
  if (outFile && statOf(outFile)?.isDirectory()) {
    throw new UsageError(`${outFile} is a folder. Use --out-dir to write into it.`);
  }
  const outDirStats = outDir === undefined ? undefined : statOf(outDir);
  if (outDirStats?.isDirectory() === false)
    throw new UsageError(`${String(outDir)} is not a folder.`);

  const found: Plan = { jobs: [], folders: [] };
  const add = (input: string | undefined, output: string | undefined): void => {
    found.jobs.push({ input, output, inPlace: false });
  };

  if (inputs.length === 0) add(undefined, outFile);
  for (const input of inputs) {
    const stats = statOf(input);
    if (!stats) throw new UsageError(`${input}: no such file or folder.`);
    if (stats.isDirectory()) {
      if (!outDir) throw new UsageError(`${input} is a folder, which needs --out-dir.`);
      const { files, folders } = readTree(input, outDir);
      found.folders = found.folders.concat(folders);
      for (const file of files) add(file, path.join(outDir, path.relative(input, file)));
    } else {
      found.folders.push(path.dirname(input));
      add(input, outDir ? path.join(outDir, path.basename(input)) : outFile);
    }
  }
  checkOutputs(found.jobs, request);
  return found;
}

function checkOutputs(jobs: Job[], { overwrite, filename }: Request): void {
  const fileAt = (file: string | undefined): string | undefined =>
    file !== undefined && isFile(file) ? realPathOf(file) : undefined;
  const inputs = new Set(jobs.map((job) => fileAt(job.input ?? filename)));
  const writers = new Map<string, Job>();
  for (const job of jobs) {
    if (job.output === undefined) continue;
    const other = writers.get(path.resolve(job.output));
    if (other) {
      const both = `${String(other.input)} and ${String(job.input)}`;
      throw new UsageError(`${both} would both be written to ${job.output}.`);
    }
    writers.set(path.resolve(job.output), job);

    const existing = fileAt(job.output);
    if (existing === undefined || !inputs.has(existing)) continue;
    job.inPlace = existing === fileAt(job.input ?? filename);
    if (!job.inPlace) throw new UsageError(`${job.output} is both an input and another's output.`);
    if (!overwrite) {
      throw new UsageError(`${job.output} is an input. Add --overwrite to replace it.`);
    }
  }
}
