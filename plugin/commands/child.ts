import { spawn, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";

export interface Ending {
  /** As a shell gives it. */
  code: number;
  /** What the child died of, or else what was sent to stop it. */
  signal?: NodeJS.Signals;
  /** Empty for a stream that was not piped. */
  stdout: Buffer;
  stderr: Buffer;
}

const PASSED_ON = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs a program to its end, in our place. By default it has our standard streams. */
export async function runChild(
  program: string,
  args: string[],
  options: SpawnOptions = {},
): Promise<Ending> {
  const child = spawn(program, args, { stdio: "inherit", ...options });
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => stream?.toArray() ?? []);
  let received: NodeJS.Signals | undefined;
  const passOn = (signal: NodeJS.Signals): void => {
    received = signal;
    // A terminal sends Ctrl-C to both processes.
    if (signal !== "SIGINT" || !process.stdin.isTTY) child.kill(signal);
  };
  for (const signal of PASSED_ON) process.on(signal, passOn);
  try {
    const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals | null];
    return {
      code: code ?? 128 + constants.signals[signal as NodeJS.Signals],
      signal: signal ?? received,
      stdout: Buffer.concat((await stdout) as Buffer[]),
      stderr: Buffer.concat((await stderr) as Buffer[]),
    };
  } finally {
    for (const signal of PASSED_ON) process.off(signal, passOn);
  }
}
