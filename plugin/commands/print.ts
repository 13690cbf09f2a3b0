import { fstatSync, writeSync } from "node:fs";

let stream: NodeJS.WriteStream | undefined;

/** Writes to standard output. Setting up `process.stdout` is a tenth of a short run, so it waits until needed. */
export function print(output: Buffer | string): void {
  let rest = Buffer.from(output);
  try {
    // A Windows console needs the stream's conversion of the text.
    const isDirect = !stream && !fstatSync(1).isCharacterDevice();
    while (isDirect && rest.length > 0) rest = rest.subarray(writeSync(1, rest));
  } catch {
    // The pipe is full, or broken. The stream waits for the one, and reports the other.
  }
  if (rest.length === 0) return;
  stream ??= process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may close the pipe early.
    if (error.code !== "EPIPE") throw error;
  });
  stream.write(rest);
}
