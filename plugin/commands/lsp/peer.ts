import {
  CancellationToken,
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type MessageConnection,
} from "vscode-languageserver/node";

export type Params = object | undefined;

export interface Listener {
  onRequest(method: string, params: Params, token: CancellationToken): unknown;
  onNotification(method: string, params: Params): void;
}

const PROGRESS = "$/progress";

/** The other end of a connection: the editor, or a server. */
export class Peer {
  protected readonly connection: MessageConnection;
  /** Settles once the notifications so far are written. */
  written: Promise<void> = Promise.resolve();

  constructor(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, listener: Listener) {
    const connection = createMessageConnection(
      new StreamMessageReader(input),
      new StreamMessageWriter(output),
    );
    connection.onRequest((method, params, token) => listener.onRequest(method, params, token));
    connection.onNotification((method, params) => listener.onNotification(method, params));
    // The library keeps these to itself otherwise.
    connection.onNotification(PROGRESS, (params: Params) =>
      listener.onNotification(PROGRESS, params),
    );
    connection.listen();
    this.connection = connection;
  }

  async ask<Result>(
    method: string,
    params?: object,
    token = CancellationToken.None,
  ): Promise<Result> {
    return this.connection.sendRequest(method, ...(params ? [params] : []), token);
  }

  tell(method: string, params?: object): void {
    const send = async (): Promise<void> =>
      this.connection.sendNotification(method, ...(params ? [params] : []));
    // A peer that has gone misses nothing.
    this.written = send().catch(() => undefined);
  }
}
