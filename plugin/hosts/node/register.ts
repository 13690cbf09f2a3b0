import { writeSync } from "node:fs";
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { hookCommonJs } from "./commonjs";
import { denoHooks } from "./deno";
import { installHelpers } from "./helpers";
import { synchronousHooks } from "./hooks";
import { canHookSynchronously, requireRuntime } from "./versions";

const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };

requireRuntime();
process.setSourceMapsEnabled(true);
installHelpers();
hookCommonJs();
if (registerHooks && canHookSynchronously) {
  registerHooks(synchronousHooks);
  if (process.versions.deno) registerHooks(denoHooks);
} else {
  Module.register(pathToFileURL(require.resolve("./hooks")));
}

// Node would print the fault twice, among all the fields of the error.
process.on("uncaughtExceptionMonitor", (error: Error | undefined) => {
  if (error?.name !== "PipewrightError" || !("hideStack" in error)) return;
  if (process.listenerCount("uncaughtException") > 0) return;
  writeSync(process.stderr.fd, `${error.message}\n`);
  process.exit(1);
});
