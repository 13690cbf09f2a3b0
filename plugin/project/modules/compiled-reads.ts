import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { isComponentFile } from "../../compiler/components";
import { PipewrightError } from "../../compiler/errors";
import { settingsFor } from "../settings";
import { compileModule } from "./module";
import { SCRIPT_FILE } from "./module-id";

const readers = new Set<RegExp>();

/**
 * A framework may read a route's settings from the file on disk, apart from its bundler, and go on
 * without them if the file does not parse. This gives compiled text to the code whose stack frame
 * matches `reader`. All other code gets the file's own, as it might write it back.
 */
export function compileReadsBy(reader: RegExp): void {
  if (readers.size === 0) wrapReads();
  readers.add(reader);
}

function wrapReads(): void {
  const { readFileSync } = fs;
  const { readFile } = fs.promises;

  function readNow(...args: Parameters<typeof readFileSync>): unknown {
    const [file] = args;
    const content = readFileSync(...args);
    const isCompiled = isSource(file) && isPiped(content) && isCalledByReader(readNow);
    return isCompiled ? compiled(file, content) : content;
  }

  async function readLater(...args: Parameters<typeof readFile>): Promise<unknown> {
    const [file] = args;
    // The caller is on the stack only before the `await`.
    if (!isSource(file) || !isCalledByReader(readLater)) return readFile(...args);
    const content = await readFile(...args);
    return isPiped(content) ? compiled(file, content) : content;
  }

  Object.assign(fs, { readFileSync: readNow });
  Object.assign(fs.promises, { readFile: readLater });
  syncBuiltinESMExports();
}

function isSource(file: unknown): file is string {
  return typeof file === "string" && (SCRIPT_FILE.test(file) || isComponentFile(file));
}

function isPiped(content: unknown): content is string {
  return typeof content === "string" && content.includes("|>");
}

function isCalledByReader(callee: (...args: never[]) => unknown): boolean {
  const caller = callerOf(callee);
  return [...readers].some((reader) => reader.test(caller));
}

/** The stack frame that is calling `callee` now, with slashes in its path. */
export function callerOf(callee: (...args: never[]) => unknown): string {
  const trace: { stack?: unknown } = {};
  Error.captureStackTrace(trace, callee);
  return String(trace.stack).replaceAll("\\", "/").split("\n")[1] ?? "";
}

function compiled(file: string, source: string): string {
  try {
    return compileModule(source, file, settingsFor(file))?.code ?? source;
  } catch (error) {
    // The bundler reports it, which in a dev server does not end the process.
    if (error instanceof PipewrightError) return source;
    throw error;
  }
}
