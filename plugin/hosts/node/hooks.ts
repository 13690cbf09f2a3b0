// Hooks for `import`. Node runs `resolve` and `load` on a thread of their own.
import type { LoadFnOutput, LoadHook, ResolveFnOutput, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { batched } from "./batch";
import { handedToRequire, passesOnExports } from "./export-names";
import type { Runnable } from "./job";
import { isOurs, subpathTarget, typeScriptTarget, typeScriptUrl } from "./resolution";
import { afterOtherHooks, toRunnable } from "./runnable";
import { hooksWeakenRequire } from "./versions";

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

function isForRequire({ conditions }: { conditions?: string[] }): boolean {
  return [...(conditions ?? [])].includes("require");
}

const resolveHook: ResolveHook = (specifier, context, next) => {
  const importer = pathOf(context.parentURL);
  const takesPaths = isForRequire(context);
  const recover = (error: unknown): ReturnType<ResolveHook> => {
    const target = subpathTarget(specifier, importer, error);
    if (!target) throw error;
    return next(takesPaths ? target : pathToFileURL(target).href, context);
  };

  const target = (takesPaths ? typeScriptTarget : typeScriptUrl)(specifier, importer);
  if (target) return next(target, context);
  try {
    const resolved = next(specifier, context);
    return resolved instanceof Promise ? resolved.catch(recover) : resolved;
  } catch (error) {
    return recover(error);
  }
};

/** `commonJsSource` chooses what Node gets for a CommonJS file that is imported. */
function loadHook(
  commonJsSource: (file: string, runnable: Runnable) => string | undefined,
): LoadHook {
  return (url, context, next) => {
    const file = pathOf(url);
    const runnable = file && isOurs(file) && !context.importAttributes?.type && toRunnable(file);
    if (!runnable) return next(url, context);
    const { format, code } = runnable;
    if (format === "commonjs" && !isForRequire(context)) {
      return { format, source: commonJsSource(file, runnable), shortCircuit: true };
    }
    const finish = (loaded: LoadFnOutput): LoadFnOutput => {
      const { source } = loaded;
      if (!source) return { ...loaded, source: code };
      const text = typeof source === "string" ? source : new TextDecoder().decode(source);
      return { ...loaded, source: afterOtherHooks(file, runnable, text) };
    };
    // Node's own loader takes the source in the context, if there is one, for the file's.
    const offer = { ...context, format, source: code };
    const loaded = next(url, offer);
    return loaded instanceof Promise ? loaded.then(finish) : finish(loaded);
  };
}

export const resolve = batched(resolveHook);

// Without a source, Node hands the file to `require`, and reads the names of its exports from disk.
export const load = batched(
  loadHook((file, runnable) =>
    runnable.isConverted || passesOnExports(runnable) ? handedToRequire(file, runnable) : undefined,
  ),
);

export const synchronousHooks = {
  resolve: resolveHook as (...args: Parameters<ResolveHook>) => ResolveFnOutput,
  load: loadHook((file, runnable) =>
    hooksWeakenRequire || passesOnExports(runnable)
      ? handedToRequire(file, runnable)
      : runnable.code,
  ),
};
