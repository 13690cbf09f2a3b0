import { PipewrightError } from "../compiler/errors";

/** The line to print for a fault in a file, or in reaching it. Any other error is thrown again. */
export function fileFaultLine(error: unknown): string {
  const isFileError = error instanceof Error && "syscall" in error;
  if (!isFileError && !(error instanceof PipewrightError)) throw error;
  return `${isFileError ? "pipewright: " : ""}${error.message}\n`;
}
