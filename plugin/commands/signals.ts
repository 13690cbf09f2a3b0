// A signal to the whole process group, such as Ctrl-C, reaches a child by itself. One to us alone
// has to be passed on. Node cannot tell them apart, so a shell in the same group is asked whether
// it got the signal too.
import { spawn, type ChildProcess } from "node:child_process";
import { createInterface } from "node:readline";

type Signal = NodeJS.Signals;

const STOPPING: Signal[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK"];
const IS_WINDOWS = process.platform === "win32";

/** On Windows the console sends these to each of its processes, and there are no others. */
const CONSOLE_EVENTS: Signal[] = ["SIGINT", "SIGBREAK"];
export const PASSED_ON: Signal[] = IS_WINDOWS
  ? []
  : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2", "SIGALRM", "SIGWINCH"];

export interface SignalRelay {
  /** The last signal that asked us to stop. */
  stoppedBy?: Signal;
  release(): void;
}

export function passSignalsTo(child: ChildProcess): SignalRelay {
  const witness = IS_WINDOWS || child.pid === undefined ? undefined : new Witness(child.pid);
  const handled = IS_WINDOWS ? CONSOLE_EVENTS : PASSED_ON;
  const handle = (signal: Signal): void => {
    if (STOPPING.includes(signal)) relay.stoppedBy = signal;
    witness?.unlessSeen(signal, () => child.kill(signal));
  };
  const relay: SignalRelay = {
    release() {
      for (const signal of handled) process.off(signal, handle);
      witness?.dismiss();
    },
  };
  for (const signal of handled) process.on(signal, handle);
  return relay;
}

/** Prints each signal that it gets, and echoes each line. If we are killed outright, so is the child. */
const WITNESS_SCRIPT = `
${PASSED_ON.map((name) => `trap 'caught=1; echo ${name}' ${name.slice("SIG".length)}`).join("\n")}
while caught=; read line || [ "$caught" ]; do [ -z "$line" ] || echo "$line"; done
kill -KILL $0`;

class Witness {
  private readonly shell: ChildProcess;
  private readonly seen = new Set<string>();
  private readonly questions: (() => void)[] = [];
  private isGone = false;

  constructor(childId: number) {
    const shell = spawn("/bin/sh", ["-c", WITNESS_SCRIPT, String(childId)], {
      stdio: ["pipe", "pipe", "ignore"],
    });
    this.shell = shell;
    createInterface(shell.stdout).on("line", (line) => {
      if (line === "?") this.questions.shift()?.();
      else this.seen.add(line);
    });
    // Where there is no shell, or a signal came before its traps, each later signal is passed on.
    const leave = (signal?: string | null): void => {
      if (signal) this.seen.add(signal);
      this.isGone = true;
      for (const answer of this.questions.splice(0)) answer();
    };
    shell.on("error", () => leave()).on("close", (_, signal) => leave(signal));
    shell.stdin.on("error", () => undefined);
  }

  /** The shell runs its traps before it echoes, so the echo settles the matter. */
  unlessSeen(signal: Signal, act: () => void): void {
    const answer = (): void => void (this.seen.delete(signal) || act());
    if (this.isGone) return answer();
    this.questions.push(answer);
    this.shell.stdin?.write("?\n");
  }

  dismiss(): void {
    this.shell.kill("SIGKILL");
  }
}
