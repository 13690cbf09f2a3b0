import { watch as watchFolder, type FSWatcher } from "node:fs";
import { statOf } from "../../project/files";
import { runJob } from "./job";
import { plan, type Plan } from "./plan";
import type { Request } from "./request";
import { UsageError } from "../usage";

// An editor's save is often several events.
const SETTLE_MILLISECONDS = 30;

/** Folders are watched, not files, as many editors save by replacing the file. */
export function watch(request: Request, firstPlan: Plan): void {
  const stamps = new Map<string | undefined, string>();
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      try {
        build(plan(request));
      } catch (error) {
        const isPassing = error instanceof UsageError || "syscall" in (error as Error);
        if (!isPassing) throw error;
        process.stderr.write(`pipewright: ${(error as Error).message}\n`);
      }
    }, SETTLE_MILLISECONDS);
  }

  function build({ jobs, folders }: Plan): void {
    // Watching anew covers a folder that was replaced by another of the same name.
    const previous = watchers;
    watchers = folders.map((folder) => watchFolder(folder, schedule).on("error", schedule));
    for (const watcher of previous) watcher.close();

    for (const job of jobs) {
      const stats = statOf(job.input as string);
      const stamp = `${String(stats?.ctimeNs)}:${String(stats?.size)}`;
      if (stamps.get(job.input) === stamp) continue;
      stamps.set(job.input, stamp);
      if (runJob(job, request) && job.output) process.stderr.write(`Wrote ${job.output}\n`);
    }
  }

  build(firstPlan);
  process.stderr.write("Watching for changes.\n");
}
