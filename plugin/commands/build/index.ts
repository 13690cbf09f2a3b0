/* eslint-disable @typescript-eslint/no-require-imports -- only one of the two ways is needed */
import path from "node:path";
import { PipewrightError } from "../../compiler/errors";
import { typeScriptFor } from "../../typescript/compiler";
import { patchTypeScript } from "../../typescript/program/patch";
import { findConfig } from "../like-tsc";
import { print } from "../print";

const HELP = `Usage:
  pipewright build [-p <project>]      like tsc
  pipewright build -b [<project>...]   like tsc -b

Checks a project with its own TypeScript, and writes JavaScript, declarations and maps.
It takes the arguments of tsc, such as:

  -w, --watch              build again whenever an input changes
      --<option> [value]   a compiler option, such as --outDir
  -h, --help

Exit code: 0 on success, 1 for errors that held output back, 2 for other errors.
`;

/** Gives tsc's exit code. */
export function buildCommand(args: string[]): number | Promise<number> {
  if (args.includes("--help") || args.includes("-h")) {
    print(HELP);
    return 0;
  }
  const { load, version } = typeScriptFor(configNamedIn(args), "build");
  if (parseInt(version) < 7) return runClassicTsc(load, args);
  // The API of 7.0 cannot emit.
  if (version.startsWith("7.0.")) {
    throw new PipewrightError(
      `\`pipewright build\` needs TypeScript 5.4 to 6, or 7.1 or later, but found ${version}.`,
    );
  }
  return (require("./native") as typeof import("./native")).buildNatively(load, args);
}

/** As for `check`, the first project selects the TypeScript. */
function configNamedIn(args: string[]): string {
  const flag = args.findIndex((arg) => /^--?(?:p|project|b|build)$/i.test(arg));
  const named = flag < 0 ? undefined : args.slice(flag).find((arg) => !arg.startsWith("-"));
  return findConfig(named) ?? path.resolve("tsconfig.json");
}

/** It ends the process itself, unless it watches. */
function runClassicTsc(load: NodeJS.Require, args: string[]): number {
  const tsc = path.join(load.resolve("typescript/package.json"), "../lib/tsc.js");
  patchTypeScript("original");
  process.argv.splice(1, Infinity, tsc, ...args);
  load(tsc);
  return 0;
}
