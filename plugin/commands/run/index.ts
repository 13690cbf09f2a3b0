import { spawn } from "node:child_process";
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { constants } from "node:os";
import { pathToFileURL } from "node:url";
import { isFile } from "../../project/files";
import { print } from "../print";
import { UsageError } from "../../project/usage-error";
import { parseFlags } from "../usage";

const HELP = `Usage: pipewright run [--watch] [--trace] <file> [args...]

Runs a JavaScript or TypeScript file. Whatever follows the file is passed to it.

  -w, --watch                   run it again whenever it, or a file that it imports, changes
      --trace[=<file>[:line]]   print the value after each step: of every pipeline, or of those there
  -h, --help
`;

const FLAGS = {
  watch: { type: "boolean", short: "w" },
  trace: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

/** Runs a file in a Node of its own, so that it is the main module. Gives its exit code. */
export async function runCommand(words: string[]): Promise<number> {
  const fileAt = words.findIndex((word, at) => !word.startsWith("-") || words[at - 1] === "--");
  const [file, ...args] = fileAt < 0 ? [] : words.slice(fileAt);
  const { watch, trace, help } = parseFlags({
    // `parseArgs` has no flags with an optional value.
    args: words
      .slice(0, fileAt < 0 ? undefined : fileAt)
      .map((word) => (word === "--trace" ? "--trace=" : word)),
    options: FLAGS,
  }).values;
  if (help) {
    print(HELP);
    return 0;
  }
  if (file === undefined) throw new UsageError("Name a file to run.");
  if (!isFile(file)) throw new UsageError(`${file}: no such file.`);

  const env = { ...process.env, ...(trace !== undefined && { PIPEWRIGHT_TRACE: placeOf(trace) }) };
  const register = pathToFileURL(require.resolve("../../hosts/node/register")).href;
  const flags = [...(watch ? ["--watch"] : []), "--import", register];
  const child = spawn(process.execPath, [...flags, "--", file, ...args], { stdio: "inherit", env });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    // A terminal sends Ctrl-C to both processes.
    process.on(signal, () => (signal === "SIGINT" && process.stdin.isTTY) || child.kill(signal));
  }
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  return code ?? 128 + constants.signals[signal];
}

/** The value of `--trace`, in a form that holds in any working folder. */
function placeOf(trace: string): string {
  if (trace === "") return "1";
  const [, file = "", line = ""] = /^(.*?)(:[1-9]\d*)?$/s.exec(trace) ?? [];
  if (!isFile(file)) throw new UsageError(`--trace=${trace}: no such file.`);
  return realpathSync(file) + line;
}
