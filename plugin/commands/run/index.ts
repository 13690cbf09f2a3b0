import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { pathToFileURL } from "node:url";
import { statOf } from "../../project/files";
import { print } from "../print";
import { UsageError } from "../../project/usage-error";

const HELP = `Usage: pipewright run [--watch] <file> [args...]

Runs a JavaScript or TypeScript file. Whatever follows the file is passed to it.

  -w, --watch   run it again whenever it, or a file that it imports, changes
  -h, --help
`;

/** Runs a file in a Node of its own, so that it is the main module. Gives its exit code. */
export async function runCommand(words: string[]): Promise<number> {
  const watches = words[0] === "--watch" || words[0] === "-w";
  const [file, ...args] = words.slice(watches ? 1 : 0);
  if (file === "--help" || file === "-h") {
    print(HELP);
    return 0;
  }
  if (file === undefined) throw new UsageError("Name a file to run.");
  if (!statOf(file)?.isFile()) throw new UsageError(`${file}: no such file.`);

  const register = pathToFileURL(require.resolve("../../hosts/node/register")).href;
  const flags = [...(watches ? ["--watch"] : []), "--import", register];
  const child = spawn(process.execPath, [...flags, "--", file, ...args], { stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    // A terminal sends Ctrl-C to both processes.
    process.on(signal, () => (signal === "SIGINT" && process.stdin.isTTY) || child.kill(signal));
  }
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  return code ?? 128 + constants.signals[signal];
}
