import { spawn, type ChildProcess, type SpawnOptions, type StdioOptions } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { passSignalsTo, PASSED_ON } from "./signals";

export interface ChildOptions extends SpawnOptions {
  /** All of its standard input, which `stdio` must make a pipe. */
  input?: string | Buffer;
}

export interface Ending {
  /** As a shell gives it. */
  code: number;
  /** What the child died of, or else what was sent to stop it. */
  signal?: NodeJS.Signals;
  /** Whether it died of that signal. */
  isKilled?: boolean;
  /** Empty for a stream that was not piped. */
  stdout: Buffer;
  stderr: Buffer;
}

/**
 * Runs a program to its end, in our place: it gets our signals, each once, and the messages of a
 * parent that forked us. By default it has our standard streams.
 */
export async function runChild(
  program: string,
  args: string[],
  { stdio = "inherit", input, ...options }: ChildOptions = {},
): Promise<Ending> {
  const channel = process.connected && {
    stdio: withChannel(stdio),
    serialization: serialization(),
  };
  const child = spawn(program, args, { stdio, ...channel, ...options });
  // A child may end without reading it, and then says why by itself.
  if (input !== undefined) child.stdin?.on("error", () => {}).end(input);
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => stream?.toArray() ?? []);
  const signals = passSignalsTo(child);
  const stopRelay = channel ? relayMessages(child) : undefined;
  try {
    const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals | null];
    signals.release();
    // The last messages may still be on their way.
    if (child.connected) await once(child, "disconnect");
    return {
      code: code ?? 128 + constants.signals[signal as NodeJS.Signals],
      signal: signal ?? signals.stoppedBy,
      isKilled: signal !== null,
      stdout: Buffer.concat((await stdout) as Buffer[]),
      stderr: Buffer.concat((await stderr) as Buffer[]),
    };
  } finally {
    signals.release();
    stopRelay?.();
  }
}

/** Dies of the signal that the child died of, as a parent such as nodemon expects. Else gives its code. */
export function endLike({ code, signal, isKilled }: Ending): number {
  // A crash of the child is not to leave a core dump of ours.
  if (isKilled && signal && [...PASSED_ON, "SIGKILL"].includes(signal)) {
    process.kill(process.pid, signal);
  }
  return code;
}

function withChannel(stdio: StdioOptions): StdioOptions {
  return [...(typeof stdio === "string" ? [stdio, stdio, stdio] : stdio), "ipc"];
}

/** How our parent encodes messages. Node tells only by the buffer that it keeps on the channel. */
function serialization(): "json" | "advanced" {
  const field = (owner: unknown, name: string): unknown => {
    const fields = Object(owner) as Record<symbol, unknown>;
    const key = Object.getOwnPropertySymbols(fields).find((key) => key.description === name);
    return key && fields[key];
  };
  return field(field(process, "kChannelHandle"), "kMessageBuffer") ? "advanced" : "json";
}

/** Gives the function that ends the relay. */
function relayMessages(child: ChildProcess): () => void {
  const to = (receiver: ChildProcess | NodeJS.Process) => (message: unknown, handle: unknown) => {
    // Our copy of a server would take connections, and keep us alive. A receiver may have gone.
    const letGo = (): unknown => (handle as { close?: () => void } | undefined)?.close?.();
    (receiver as ChildProcess).send(message as object, handle as undefined, letGo);
  };
  const toChild = to(child);
  const hangUp = (): unknown => child.connected && child.disconnect();
  process.on("message", toChild).on("disconnect", hangUp);
  child.on("message", to(process));
  return () => process.off("message", toChild).off("disconnect", hangUp);
}
