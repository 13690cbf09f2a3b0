import { stampOf } from "../../project/files";
import { SETTLE_MILLISECONDS, Watcher } from "../../project/watcher";
import { runJob } from "./job";
import { plan, type Plan } from "./plan";
import type { Request } from "./request";
import { UsageError } from "../../project/usage-error";

export function watch(request: Request, firstPlan: Plan): void {
  const stamps = new Map<string | undefined, string | undefined>();
  const watcher = new Watcher(schedule);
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
    watcher.watchOnly(folders);
    for (const job of jobs) {
      const stamp = stampOf(job.input as string);
      if (stamps.get(job.input) === stamp) continue;
      stamps.set(job.input, stamp);
      if (runJob(job, request) && job.output) process.stderr.write(`Wrote ${job.output}\n`);
    }
  }

  build(firstPlan);
  process.stderr.write("Watching for changes.\n");
}
