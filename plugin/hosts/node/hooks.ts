// Hooks for `import`. Node runs `resolve` and `load` on a thread of their own.
import type { LoadHook, ResolveFnOutput, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { batched } from "./batch";
import type { Runnable } from "./job";
import { isOurs, subpathTarget, typeScriptTarget } from "./resolution";
import { toRunnable } from "./runnable";
import { withoutHashbang } from "./syntax";
import { hooksWeakenRequire } from "./versions";

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

const resolveHook: ResolveHook = (specifier, context, next) => {
  const importer = pathOf(context.parentURL);
  const follow = (target: string): ReturnType<ResolveHook> =>
    next(
      [...context.conditions].includes("require") ? target : pathToFileURL(target).href,
      context,
    );
  const recover = (error: unknown): ReturnType<ResolveHook> => {
    const target = subpathTarget(specifier, importer, error);
    if (!target) throw error;
    return follow(target);
  };

  const target = typeScriptTarget(specifier, importer);
  if (target) return follow(target);
  try {
    const resolved = next(specifier, context);
    return resolved instanceof Promise ? resolved.catch(recover) : resolved;
  } catch (error) {
    return recover(error);
  }
};

/** `commonJsSource` chooses what Node gets for a CommonJS file. */
function loadHook(commonJsSource: (runnable: Runnable) => string | undefined): LoadHook {
  return (url, context, next) => {
    const file = pathOf(url);
    const runnable = file && isOurs(file) && !context.importAttributes?.type && toRunnable(file);
    if (!runnable) return next(url, context);
    const { format, code } = runnable;
    const source = format === "commonjs" ? commonJsSource(runnable) : code;
    return { format, source, shortCircuit: true };
  };
}

export const resolve = batched(resolveHook);

// Without a source, Node hands the file to `require`, and reads the names of its exports from disk.
export const load = batched(
  loadHook(({ code, isConverted }) => (isConverted ? handedToRequire(code) : undefined)),
);

export const synchronousHooks = {
  resolve: resolveHook as (...args: Parameters<ResolveHook>) => ResolveFnOutput,
  load: loadHook(({ code }) => (hooksWeakenRequire ? handedToRequire(code) : code)),
};

/** The code stays, out of reach, as Node reads the names of the exports from it. */
function handedToRequire(code: string): string {
  const handOver = "return module.load(__filename);";
  // Under the file's own name, coverage would count this copy as not run.
  return `${handOver}${withoutHashbang(code)}\n//# sourceURL=pipewright:exports`;
}
