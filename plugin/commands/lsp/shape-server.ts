import path from "node:path";
import type { CancellationToken } from "vscode-languageserver";
import { languageOf } from "./file-names";
import type { MappedFile } from "./mapping";
import type { Peer } from "./peer";

/**
 * A second server, for outline, folding and formatting, started when first needed. In the first one
 * the shape text would be a second copy of each file, and would turn up in searches.
 */
export class ShapeServer {
  private server: Promise<Peer> | undefined;
  /** One document for each dialect, which holds the text last asked about. */
  private readonly opened = new Set<string>();
  private version = 0;
  private previous: Promise<unknown> = Promise.resolve();

  constructor(private readonly start: () => Promise<Peer>) {}

  /** Passes on a notification about settings. */
  tell(method: string, params?: object): void {
    this.server?.then(
      (server) => server.tell(method, params),
      () => undefined,
    );
  }

  ask<Result>(
    file: MappedFile,
    method: string,
    params: object,
    token: CancellationToken,
  ): Promise<Result | null> {
    const answer = this.previous.then(async () => {
      const server = await (this.server ??= this.start());
      const textDocument = { uri: this.show(server, file) };
      return server.ask<Result>(method, { ...params, textDocument }, token);
    });
    this.previous = answer.catch(() => undefined);
    return answer;
  }

  private show(server: Peer, { fileName, piped }: MappedFile): string {
    const uri = `untitled:shape${path.extname(fileName)}`;
    const { text } = piped.shape;
    const version = ++this.version;
    if (this.opened.has(uri)) {
      server.tell("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
    } else {
      const languageId = languageOf(fileName);
      server.tell("textDocument/didOpen", { textDocument: { uri, version, languageId, text } });
      this.opened.add(uri);
    }
    return uri;
  }
}
