// Hooks for `import`. Node runs `resolve` and `load` on a thread of their own.
import type { LoadFnOutput, LoadHook, ResolveFnOutput, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { typeScriptTarget } from "./resolution";
import { isOurs, toRunnable } from "./runnable";
import { hooksWeakenRequire } from "./versions";

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

function redirected(
  specifier: string,
  { parentURL, conditions }: { parentURL?: string; conditions: Iterable<string> },
): string {
  const target = typeScriptTarget(specifier, pathOf(parentURL));
  if (!target) return specifier;
  return [...conditions].includes("require") ? target : pathToFileURL(target).href;
}

function loaded(url: string, attributes: { type?: string } | undefined): LoadFnOutput | undefined {
  const file = pathOf(url);
  const runnable = file && isOurs(file) && !attributes?.type ? toRunnable(file) : undefined;
  return runnable
    ? { format: runnable.format, source: runnable.code, shortCircuit: true }
    : undefined;
}

export const resolve: ResolveHook = (specifier, context, next) =>
  next(redirected(specifier, context), context);

export const load: LoadHook = (url, context, next) => {
  const output = loaded(url, context.importAttributes);
  // Without a source, Node hands the file to `require`, where it gets all of CommonJS.
  return output?.format === "commonjs"
    ? { ...output, source: undefined }
    : (output ?? next(url, context));
};

export const synchronousHooks = {
  resolve: resolve as (...args: Parameters<ResolveHook>) => ResolveFnOutput,
  load(...[url, context, next]: Parameters<LoadHook>): ReturnType<LoadHook> {
    const output = loaded(url, context.importAttributes);
    return output?.format === "commonjs" && hooksWeakenRequire
      ? { ...output, source: handedToRequire(output.source as string) }
      : (output ?? next(url, context));
  },
};

/** The code stays, out of reach, as Node reads the names of the exports from it. */
function handedToRequire(code: string): string {
  const handOver = 'return require("node:module")._extensions[".js"](module, __filename);';
  // Under the file's own name, coverage would count this copy as not run.
  return `${handOver}${code.replace(/^#!/, "//")}\n//# sourceURL=pipewright:exports`;
}
