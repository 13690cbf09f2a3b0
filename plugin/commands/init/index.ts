import path from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { PipewrightError } from "../../compiler/errors";
import { writeAtomically } from "../../project/atomic-write";
import { encode } from "../../project/encoding";
import { planSetUp } from "../../setup/set-up";
import { isFile } from "../../project/files";
import type { Plan } from "../../setup/plan";
import { print } from "../print";
import { UsageError } from "../../project/usage-error";
import { parseFlags } from "../usage";

const HELP = `Usage:
  pipewright init [--dry-run]

Finds the tools that the project in this folder uses, and edits their configs and its scripts so that
they read pipes. In a workspace, it does so for each package. It prints each change, what is left to
do by hand, and the tools that cannot read pipes.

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
    const plan = await planSetUp(path.resolve());
    if (!isDryRun)
      writeAtomically(
        plan.changes.map(({ file, text, encoding }) => [file, encode(text, encoding)]),
      );
    print(reportOf(plan, isDryRun));
    return 0;
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new PipewrightError(`pipewright: ${error.message}\nNothing was changed.`);
  }
}

function reportOf(plan: Plan, isDryRun: boolean): string {
  const diffs = plan.changes.map(({ file, original, text }) => {
    const name = plan.nameOf(file);
    const before = original === undefined ? "/dev/null" : `a/${name}`;
    const options = { context: 2, headerOptions: FILE_HEADERS_ONLY };
    return createTwoFilesPatch(
      before,
      `b/${name}`,
      original ?? "",
      text,
      undefined,
      undefined,
      options,
    );
  });
  const files = `${diffs.length} ${diffs.length === 1 ? "file" : "files"}`;
  const total = isDryRun ? `Would change ${files}.\n` : `Changed ${files}.\n`;
  return [
    ...diffs,
    diffs.length === 0 ? "Nothing to change.\n" : total,
    ...section("These cannot read |>:", plan.warnings),
    ...section("Left for you to do:", plan.steps),
  ].join("\n");
}

function section(title: string, entries: Set<string>): string[] {
  const items = [...entries].map((entry) => `- ${entry.trimEnd().replaceAll("\n", "\n  ")}\n`);
  return items.length === 0 ? [] : [`${title}\n${items.join("")}`];
}
