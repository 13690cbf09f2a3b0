import path from "node:path";
import { PipewrightError } from "../../compiler/errors";
import { planSetUp } from "../../setup/set-up";
import { isFile } from "../../project/files";
import { tableOf } from "../../setup/readiness";
import { reportOf } from "../../setup/report";
import { print } from "../print";
import { UsageError } from "../../project/usage-error";
import { parseFlags } from "../usage";

const HELP = `Usage:
  pipewright init [--dry-run]

Finds the tools that the project in this folder uses, and edits their configs and its scripts so that
they read pipes. In a workspace, it does so for each package. It prints each change, what is left to
do by hand, and for each script whether it is ready.

      --dry-run   print the same, and write nothing
  -h, --help

Exit code: 0 on success, 1 if nothing could be changed because of an error, 2 for wrong usage.
`;

const FLAGS = {
  "dry-run": { type: "boolean", default: false },
  help: { type: "boolean", short: "h" },
} as const;

export async function initCommand(args: string[]): Promise<number> {
  const { help, "dry-run": isDryRun } = parseFlags({ args, options: FLAGS }).values;
  if (help) {
    print(HELP);
    return 0;
  }
  if (!isFile("package.json"))
    throw new UsageError(
      "There is no package.json here. Run `pipewright init` in a project's folder.",
    );
  try {
    const { plan, scripts } = await planSetUp(path.resolve());
    if (!isDryRun) plan.write();
    print(reportOf(plan, !isDryRun) + tableOf(scripts));
    return 0;
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new PipewrightError(`pipewright: ${error.message}\nNothing was changed.`);
  }
}
