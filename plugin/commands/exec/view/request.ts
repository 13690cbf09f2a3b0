import { isInside, realPathOf } from "../../../project/files";
import { toolFor, type Tool } from "../../../project/tools";

export const REQUEST_VARIABLE = "PIPEWRIGHT_EXEC";

/** What `exec` tells the preload: the words that find a row, or the row that its flags made. */
export interface Request {
  words?: string[];
  chosen?: Tool;
  /** The first process in Node, which fills this in, and the package or script that it runs. */
  first?: { pid: number; home: string };
}

/** The row that holds in this process, if any does. */
export function toolOfThisProcess(): Tool | undefined {
  const request = JSON.parse(process.env[REQUEST_VARIABLE] ?? "{}") as Request;
  const { words, chosen } = request;
  if (!chosen) return words && toolFor(words);
  if (chosen.text === "run") return chosen;

  // Other text does not run, so a bundler that a checker starts must not get it.
  const script = realPathOf(process.argv[1] ?? process.execPath);
  const first = request.first ?? { pid: process.pid, home: homeOf(script) };
  process.env[REQUEST_VARIABLE] = JSON.stringify({ chosen, first });
  return first.pid === process.pid || isInside(first.home, script) ? chosen : undefined;
}

function homeOf(script: string): string {
  return /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(script)?.[0] ?? script;
}
