import { readFileSync } from "node:fs";
import path from "node:path";
import { runJob } from "./job";
import { plan } from "./plan";
import { print } from "../print";
import { readRequest } from "./request";
import { UsageError } from "../../project/usage-error";
import { HELP } from "../usage";
import { watch } from "./watch";

/** Gives the exit code. */
export async function compileCommand(args: string[]): Promise<number> {
  const request = readRequest(args);
  if (typeof request === "string") {
    print(request === "help" ? HELP : `${version()}\n`);
    return 0;
  }
  const planned = plan(request);
  if (request.watch) {
    watch(request, planned);
    return 0;
  }
  if (planned.jobs.length === 0) {
    throw new UsageError(`No JavaScript or TypeScript files in ${request.inputs.join(", ")}.`);
  }
  const isAsked = request.filename !== undefined || args.includes("-");
  const standardInput = request.inputs.length === 0 ? await readStandardInput(isAsked) : undefined;
  const failures = planned.jobs.filter((job) => !runJob(job, request, standardInput));
  return failures.length > 0 ? 1 : 0;
}

async function readStandardInput(isAsked: boolean): Promise<Buffer> {
  const chunks = isAsked || !process.stdin.isTTY ? await process.stdin.toArray() : [];
  if (!isAsked && chunks.length === 0) throw new UsageError("Name a file or a folder to compile.");
  return Buffer.concat(chunks as Buffer[]);
}

function version(): string {
  const manifest = readFileSync(path.join(__dirname, "../../../package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}
