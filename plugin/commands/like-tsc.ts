// What `check` and `build` do as tsc does: find a project, print, and watch.
import path from "node:path";
import { PipewrightError } from "../compiler/errors";
import { statOf } from "../project/files";
import { filesAbove } from "../project/folders";
import type { Tsconfig } from "../project/tsconfig";
import type { Finding } from "../typescript/report";
import type { Inputs } from "../typescript/watch";
import { print } from "./print";

const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";

export interface Display {
  pretty?: boolean;
  preserveWatchOutput?: boolean;
}

/** The config that `-p` names, or else the nearest one. */
export function findConfig(project: string | undefined): string | undefined {
  if (project !== undefined) {
    const file = path.resolve(project, statOf(project)?.isDirectory() ? "tsconfig.json" : "");
    return statOf(file) && file;
  }
  return filesAbove(path.resolve("tsconfig.json"), "tsconfig.json")[0];
}

export function isPretty({ pretty }: Display, projects: Tsconfig[]): boolean {
  const configured = projects.at(-1)?.compilerOptions.pretty;
  return Boolean(pretty ?? configured ?? (process.stdout.isTTY && !process.env.NO_COLOR));
}

export function printFindings(findings: Finding[], pretty: boolean): void {
  print(findings.map((finding) => (pretty ? finding.pretty : finding.plain)).join(""));
}

export function printStatus(message: string, pretty: boolean): void {
  const time = new Date().toLocaleTimeString().replace("\u202f", " ");
  print(pretty ? `[\x1b[90m${time}\x1b[0m] ${message}\n\n` : `\n${time} - ${message}\n\n`);
}

/**
 * Calls `round`, which gives its number of errors, again whenever its inputs change. The lines of
 * status are tsc's, which editors' problem matchers look for.
 */
export async function repeatOnChanges(
  readProjects: () => Tsconfig[],
  display: Display,
  round: (projects: Tsconfig[], inputs: Inputs) => number,
): Promise<never> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs do not watch
  const { Inputs } = require("../typescript/watch") as typeof import("../typescript/watch");
  let opening = "Starting compilation in watch mode...";
  for (;;) {
    const projects = readProjects();
    const inputs = new Inputs(projects);
    const pretty = isPretty(display, projects);
    if (process.stdout.isTTY && !display.preserveWatchOutput) print(CLEAR_SCREEN);
    printStatus(opening, pretty);
    let count = 1;
    try {
      count = round(projects, inputs);
    } catch (error) {
      // Wrong options may be put right, like any other error.
      if (!(error instanceof PipewrightError)) throw error;
      print(`${error.message}\n`);
    }
    printStatus(
      `Found ${count} error${count === 1 ? "" : "s"}. Watching for file changes.`,
      pretty,
    );
    await inputs.changed();
    opening = "File change detected. Starting incremental compilation...";
  }
}
