import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { isFile } from "../../project/files";

/** Stands in for Next's own type check, which cannot read pipes. Throws if it fails. */
export function checkTypes(folder: string, tsconfig: string, hasTypegen: boolean): void {
  const run = (script: string, args: string[], stdout: "ignore" | "inherit"): void => {
    const { status } = spawnSync(process.execPath, [script, ...args], {
      cwd: folder,
      stdio: ["ignore", stdout, "inherit"],
    });
    // Next prints the stack, and ours tells the user nothing.
    if (status !== 0) throw Object.assign(new Error("The type check failed."), { stack: "" });
  };
  // With the App Router, next-env.d.ts is otherwise written only after this step.
  if (hasTypegen) {
    const next = createRequire(path.join(folder, "package.json")).resolve("next/dist/bin/next");
    run(next, ["typegen"], "ignore");
  }
  if (isFile(path.resolve(folder, tsconfig)))
    run(require.resolve("../../commands/main"), ["check", "-p", tsconfig], "inherit");
}
