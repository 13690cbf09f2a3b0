import { writeSync } from "node:fs";
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { hookCommonJs } from "./commonjs";
import { synchronousHooks } from "./hooks";

// Before 24.12, a synchronous hook breaks `require` in CommonJS that is imported.
const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };

process.setSourceMapsEnabled(true);
hookCommonJs();
if (registerHooks && major * 100 + minor >= 2412) registerHooks(synchronousHooks);
else Module.register(pathToFileURL(require.resolve("./hooks")));

// Node would print the fault twice, among all the fields of the error.
process.on("uncaughtExceptionMonitor", (error: Error | undefined) => {
  if (error?.name !== "PipewrightError" || !("hideStack" in error)) return;
  if (process.listenerCount("uncaughtException") > 0) return;
  writeSync(process.stderr.fd, `${error.message}\n`);
  process.exit(1);
});
