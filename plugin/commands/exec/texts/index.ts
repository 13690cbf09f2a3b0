// What a tool reads in place of a piped file. The compiler is loaded only if the cache has no answer.
/* eslint-disable @typescript-eslint/no-require-imports */
import { isComponentFile } from "../../../compiler/components";
import { PipewrightError } from "../../../compiler/errors";
import { isCandidate } from "../../../compiler/parse/candidates";
import { isScriptFile } from "../../../compiler/parse/dialects";
import { cached } from "../../../project/cache";
import { decode, type Decoded } from "../../../project/encoding";
import { NODE_MODULES } from "../../../project/files";
import { isOwnCode } from "../../../project/own-code";
import { settingsFor } from "../../../project/settings";
import type { Tool } from "../../../project/tools";

/** The part of a tool's row that decides its text. */
export type Reading = Pick<
  Tool,
  "text" | "hasTypes" | "linter" | "seams" | "readers" | "onlyLoads"
>;

export function mayHavePipes(filename: string): boolean {
  const isCode = isScriptFile(filename) || isComponentFile(filename);
  return isCode && !NODE_MODULES.test(filename) && !isOwnCode(filename);
}

/** Nothing for a file that has no pipes, or that is left to the tool to complain of. */
export function candidateIn(bytes: Buffer, filename: string): Decoded | undefined {
  const isUtf16 = bytes[0] === 0xff || bytes[0] === 0xfe;
  if (!isUtf16 && !bytes.includes("|>") && !bytes.includes("?.")) return undefined;
  try {
    const decoded = decode(bytes, filename);
    return isCandidate(decoded.text) ? decoded : undefined;
  } catch (error) {
    if (error instanceof PipewrightError) return undefined;
    throw error;
  }
}

/**
 * Null if the tool can read the source as it is.
 * @throws {PipewrightError} for a fault in the source or the options.
 */
export function textFor(reading: Reading, filename: string, source: string): string | null {
  const { text, hasTypes, linter, seams } = reading;
  if (text === "run")
    return (require("./run") as typeof import("./run")).runText(reading, filename, source);
  // The text names our helpers by their path.
  const inputs = [text, hasTypes && __dirname, linter, Boolean(seams), filename, source];
  return cached(["exec", ...inputs, settingsFor(filename)], () =>
    text === "layout"
      ? (require("./layout") as typeof import("./layout")).layoutText(filename, source)
      : (require("./check") as typeof import("./check")).checkText(reading, filename, source),
  );
}

/**
 * The source, with the change that a tool made to its text.
 * @throws {PipewrightError} if that cannot be done safely.
 */
export function sourceAfter(
  reading: Reading,
  filename: string,
  source: string,
  written: string,
): string {
  if (written === source) return source;
  if (reading.text === "layout") {
    return (require("./layout") as typeof import("./layout")).formattedSource(
      filename,
      source,
      written,
    );
  }
  if (reading.text === "check") {
    return (require("./check") as typeof import("./check")).fixedSource(
      reading,
      filename,
      source,
      written,
    );
  }
  throw notWritten("The tool read compiled code in its place.", filename);
}

export function notWritten(
  reason: string,
  filename: string,
  source?: string,
  offset?: number,
): PipewrightError {
  return new PipewrightError(`The tool's change to this file was not made. ${reason}`, {
    filename,
    source,
    offset,
  });
}
