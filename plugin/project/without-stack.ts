import type { PipewrightError } from "../compiler/errors";

/** For a host that prints whatever is thrown: the compiler's stack tells the user nothing. */
export function withoutStack(error: PipewrightError): PipewrightError {
  return Object.assign(error, { stack: error.message, hideStack: true });
}
