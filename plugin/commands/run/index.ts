import { pathToFileURL } from "node:url";
import { isFile } from "../../project/files";
import { endLike, runChild } from "../child";
import { print } from "../print";
import { UsageError } from "../../project/usage-error";
import { parseFlags } from "../usage";

const HELP = `Usage: pipewright run [options] <file> [args...]

Runs a JavaScript or TypeScript file. Whatever follows the file is passed to it.

  -w, --watch                   run it again whenever it, or a file that it imports, changes
      --trace[=<file>[:line]]   print the value after each step: of every pipeline, or of those there
      --inspect, --inspect-brk, --inspect-wait   as in Node, with an optional =host:port
  -h, --help
`;

const INSPECT = /^--inspect(?:-brk|-wait)?(?:=|$)/;
const FLAGS = {
  watch: { type: "boolean", short: "w" },
  trace: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

/** Runs a file in a Node of its own, so that it is the main module. Gives its exit code. */
export async function runCommand(words: string[]): Promise<number> {
  const fileAt = words.findIndex((word, at) => !word.startsWith("-") || words[at - 1] === "--");
  const [file, ...args] = fileAt < 0 ? [] : words.slice(fileAt);
  const own = fileAt < 0 ? words : words.slice(0, fileAt);
  const { watch, trace, help } = parseFlags({
    // `parseArgs` has no flags with an optional value.
    args: own
      .filter((word) => !INSPECT.test(word))
      .map((word) => (word === "--trace" ? "--trace=" : word)),
    options: FLAGS,
  }).values;
  if (help) {
    print(HELP);
    return 0;
  }
  if (file === undefined) throw new UsageError("Name a file to run.");
  if (!isFile(file)) throw new UsageError(`${file}: no such file.`);

  const env = { ...process.env };
  if (trace !== undefined) env.PIPEWRIGHT_TRACE = (await import("./trace.js")).placeOf(trace);
  const register = pathToFileURL(require.resolve("../../hosts/node/register")).href;
  const inspect = own.filter((word) => INSPECT.test(word));
  const flags = [...(watch ? ["--watch"] : []), ...inspect, "--import", register];
  return endLike(await runChild(process.execPath, [...flags, "--", file, ...args], { env }));
}
