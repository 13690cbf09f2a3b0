#!/usr/bin/env node
/* eslint-disable @typescript-eslint/no-require-imports -- each command loads only what it needs */
import { PipewrightError } from "../compiler/errors";
import { statOf } from "../project/files";
import { UsageError } from "../project/usage-error";

/** Gives the exit code. */
type Command = (args: string[]) => number | Promise<number>;

/** The command `name` is the export `nameCommand` of the folder `name`. */
const RESERVED_COMMANDS = ["check", "run"];
/** These yield to a path of their name, which a command line may have compiled before they came. */
const YIELDING_COMMANDS = ["init", "convert", "eject", "lsp", "build", "exec"];

async function dispatch(args: string[]): Promise<number> {
  const [first = "", ...rest] = args;
  const isCommand =
    RESERVED_COMMANDS.includes(first) ||
    (YIELDING_COMMANDS.includes(first) && !compilesPath(first, args));
  const name = isCommand ? first : "compile";
  const command = (require(`./${name}`) as Record<string, Command>)[`${name}Command`] as Command;
  return command(isCommand ? rest : args);
}

function compilesPath(path: string, args: string[]): boolean {
  const stats = statOf(path);
  if (!stats) return false;
  try {
    const request = (
      require("./compile/request") as typeof import("./compile/request")
    ).readRequest(args);
    return typeof request !== "string" && (stats.isFile() || request.outDir !== undefined);
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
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
