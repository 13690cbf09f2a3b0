import { spawnSync } from "node:child_process";
import path from "node:path";
import { statOf } from "../project/files";
import { identityOf, readTree } from "../project/source-tree";
import { isScriptFile } from "../compiler/parse/dialects";
import { UsageError } from "../project/usage-error";

/** The files that a command may edit, each once. A folder's build output is none of them. */
export function editableFiles(inputs: string[]): string[] {
  if (inputs.length === 0) throw new UsageError("Name a file or a folder.");
  const found = inputs.flatMap((input) => {
    const stats = statOf(input);
    if (!stats) throw new UsageError(`${input}: no such file or folder.`);
    if (stats.isDirectory()) return withoutIgnored(input, readTree(input).files);
    if (isScriptFile(input)) return input;
    throw new UsageError(`${input} is not a JavaScript or TypeScript file.`);
  });
  if (found.length === 0) {
    throw new UsageError(`No JavaScript or TypeScript files in ${inputs.join(", ")}.`);
  }
  return [...new Map(found.map((file) => [identityOf(statOf(file)), file])).values()];
}

/** Leaves out what Git ignores, unless that is everything: then the folder was named on purpose. */
function withoutIgnored(folder: string, files: string[]): string[] {
  const relative = (file: string): string => path.relative(folder, file);
  const { stdout } = spawnSync("git", ["check-ignore", "--stdin", "-z"], {
    cwd: folder,
    input: files.map(relative).join("\0"),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  // Without Git there is no output at all.
  const ignored = new Set((stdout as string | null)?.split("\0"));
  const kept = files.filter((file) => !ignored.has(relative(file)));
  return kept.length > 0 ? kept : files;
}
