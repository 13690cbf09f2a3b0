#!/usr/bin/env node
/* eslint-disable @typescript-eslint/no-require-imports -- each command loads only what it needs */
import { PipewrightError } from "../../errors";
import { UsageError } from "./usage";

async function dispatch(args: string[]): Promise<number> {
  const [command, ...rest] = args;
  if (command === "check")
    return (require("./check") as typeof import("./check")).checkCommand(rest);
  if (command === "run") return (require("./run") as typeof import("./run")).runCommand(rest);
  return (require("./compile") as typeof import("./compile")).compileCommand(args);
}

function exitCodeFor(error: unknown): number {
  if (error instanceof UsageError) {
    process.stderr.write(`pipewright: ${error.message}\nRun \`pipewright --help\` for usage.\n`);
    return 2;
  }
  if (!(error instanceof PipewrightError)) throw error;
  process.stderr.write(`${error.message}\n`);
  return 1;
}

void dispatch(process.argv.slice(2))
  .catch(exitCodeFor)
  .then((code) => {
    process.exitCode = code;
  });
