import { spawn } from "node:child_process";
import { ErrorCodes, ResponseError, type CancellationToken } from "vscode-languageserver";
import type { Installation } from "./installation";
import { Peer, type Listener } from "./peer";

/** A running `tsc --lsp`. It ends with this process, which holds its standard input. */
export class NativeServer extends Peer {
  /** Says how the process ended. */
  readonly ended: Promise<string>;
  private isShutDown = false;

  constructor({ launcher }: Installation, folder: string, listener: Listener, env = process.env) {
    const child = spawn(process.execPath, [launcher, "--lsp", "--stdio"], {
      cwd: folder,
      env,
      stdio: ["pipe", "pipe", "inherit"],
      windowsHide: true,
    });
    super(child.stdout, child.stdin, listener);
    this.ended = new Promise<string>((resolve) => {
      child.on("error", ({ message }) => resolve(message));
      child.on("close", (code, signal) => resolve(signal ?? `exit code ${code}`));
    });
    // Fails the requests that are still open.
    void this.ended.then(() => this.connection.dispose());
  }

  /** Our own work may still be under way at a shutdown, after which a message can crash the server. */
  override async ask<Result>(
    method: string,
    params?: object,
    token?: CancellationToken,
  ): Promise<Result> {
    if (this.isShutDown)
      throw new ResponseError(ErrorCodes.InvalidRequest, "The server is shut down.");
    this.isShutDown = method === "shutdown";
    return super.ask(method, params, token);
  }

  override tell(method: string, params?: object): void {
    if (!this.isShutDown) super.tell(method, params);
  }

  /** Settles once the projects of these files have taken in all changes that were sent. */
  async catchUp(uris: string[]): Promise<void> {
    await Promise.allSettled(
      uris.map((uri) => this.ask("custom/projectInfo", { textDocument: { uri } })),
    );
  }
}
