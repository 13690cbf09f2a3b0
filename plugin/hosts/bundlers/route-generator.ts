// TanStack Router's generator parses route files from the disk, and keeps its old tree of routes if one
// does not parse. It also edits them, so compiled text will not do. It gets each pipeline as a string,
// which turns back into the pipeline when the file is written.
// https://github.com/TanStack/router/blob/main/packages/router-generator/src/generator.ts
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import path from "node:path";
import { readText } from "../../project/encoding";
import { callerOf } from "../../project/modules/compiled-reads";
import { SCRIPT_FILE } from "../../project/modules/module-id";

const GENERATOR = /\/@tanstack\/router-generator\/dist\//;
const USES_ROUTER = /"@tanstack\/(?:router-[\w-]*plugin|\w+-(?:router|start))"/;

let isServing = false;

export function serveRouteGenerator(root: string): void {
  const manifests = [root, "."].map((folder) => readText(path.resolve(folder, "package.json")));
  if (isServing || !USES_ROUTER.test(manifests.join())) return;
  isServing = true;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- other projects need no parser here
  const { quoted, unquoted } = require("./quoted-pipelines") as typeof import("./quoted-pipelines");
  const { open, writeFile } = fs.promises;

  async function openQuoted(...args: Parameters<typeof open>): Promise<unknown> {
    const [file] = args;
    // The caller is on the stack only before the `await`.
    if (
      typeof file !== "string" ||
      !SCRIPT_FILE.test(file) ||
      !GENERATOR.test(callerOf(openQuoted))
    )
      return open(...args);
    const handle = await open(...args);
    const read = handle.readFile.bind(handle);
    return Object.assign(handle, {
      async readFile(options?: BufferEncoding): Promise<string | Buffer> {
        const text = quoted(await read("utf8"), file);
        return options ? text : Buffer.from(text);
      },
    });
  }

  const writeUnquoted: typeof writeFile = (file, content, options) =>
    writeFile(file, typeof content === "string" ? unquoted(content) : content, options);

  Object.assign(fs.promises, { open: openQuoted, writeFile: writeUnquoted });
  syncBuiltinESMExports();
}
