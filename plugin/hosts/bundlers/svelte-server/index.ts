// Svelte's language server takes no plugins, but it runs a project's Vite config in its own process
// before it reads any code. From there we wrap the few of its methods that read and place text.
// https://github.com/sveltejs/language-tools/tree/master/packages/language-server
/* eslint-disable @typescript-eslint/no-require-imports -- a build has no use for these modules */
import type * as Answers from "./answers";
import type * as Snapshots from "./snapshots";
import { Server } from "./server";

// Each project of a workspace may bring its own copy of this package.
const SERVED = Symbol.for("pipewright.svelteServer");

/** Does nothing in any other process. */
export function serveSvelteLanguageServer(): void {
  const server = SERVED in globalThis ? undefined : Server.running();
  if (!server) return;
  Object.assign(globalThis, { [SERVED]: true });
  try {
    const files = (require("./snapshots") as typeof Snapshots).projectSnapshots(server);
    (require("./answers") as typeof Answers).moveAnswers(server, files);
    server.applyWrappers();
  } catch (error) {
    console.error(`Pipewright cannot serve this version of Svelte's server. ${String(error)}`);
  }
}
