import {
  ErrorCodes,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type InitializeParams,
} from "vscode-languageserver";
import { PipewrightError } from "../../compiler/errors";
import { statOf } from "../../project/files";
import { fileNameOf } from "./file-names";
import { findInstallation } from "./installation";
import { NativeServer } from "./native-server";
import { Peer, type Listener } from "./peer";
import { Session } from "./session";

/** Serves the editor on standard input and output until one side ends. Gives the exit code. */
export function serve(typescript: string | undefined): Promise<number> {
  return new Promise((exit) => {
    let session: Session | undefined;
    const end = (): void => exit(session?.isShutDown ? 0 : 1);

    function fail(message: string): void {
      process.stderr.write(`${message}\n`);
      editor.tell("window/showMessage", { type: MessageType.Error, message });
    }

    function open(params: InitializeParams): Session {
      const root = rootOf(params);
      const installation = findInstallation(root, typescript);
      const startServer = (listener: Listener, env?: NodeJS.ProcessEnv): NativeServer => {
        const server = new NativeServer(installation, root, listener, env);
        void server.ended.then(async (how) => {
          if (!session?.isShutDown)
            fail(
              `TypeScript's language server ended (${how}), so Pipewright's ends too. Restart it.`,
            );
          await editor.written;
          end();
        });
        return server;
      };
      return new Session({ editor, params, root, installation, startServer });
    }

    const editor: Peer = new Peer(process.stdin, process.stdout, {
      onRequest(method, params, token) {
        if (session) return session.onRequest(method, params, token);
        if (method !== "initialize")
          throw new ResponseError(
            ErrorCodes.ServerNotInitialized,
            "The server is not initialized.",
          );
        try {
          return (session = open(params as InitializeParams)).initialize();
        } catch (error) {
          if (!(error instanceof PipewrightError)) throw error;
          fail(error.message);
          throw new ResponseError(LSPErrorCodes.RequestFailed, error.message, { retry: false });
        }
      },
      onNotification: (method, params) =>
        method === "exit" ? end() : session?.onNotification(method, params),
    });
    process.stdin.on("close", end);
  });
}

function rootOf({ rootUri, workspaceFolders }: InitializeParams): string {
  const root = fileNameOf(workspaceFolders?.[0]?.uri ?? rootUri ?? "");
  return statOf(root)?.isDirectory() ? root : process.cwd();
}
