import { internals, type Loader, type LoadingModule } from "./internals";
import { isPlainJavaScript, type Runnable } from "./job";
import { isOurs, subpathTarget, typeScriptTarget } from "./resolution";
import { afterOtherHooks, toRunnable } from "./runnable";
import { loadStandIn, standInFor } from "./stand-in";

/** Hooks `require`. */
export function hookCommonJs(): void {
  const { _extensions: loaders, _resolveFilename: resolveFilename } = internals;
  // Node falls back on the loader for `.js`, whatever the extension.
  const loadPlain = loaders[".js"] as Loader;
  for (const extension of [".js", ".jsx", ".ts", ".tsx"]) {
    loaders[extension] = loaderBefore(loaders[extension] ?? loadPlain);
  }

  internals._resolveFilename = (request, parent, ...rest) => {
    const resolve = (target: string): string =>
      resolveFilename.call(internals, target, parent, ...rest);
    try {
      return resolve(typeScriptTarget(request, parent?.filename) ?? request);
    } catch (error) {
      const target = subpathTarget(request, parent?.filename, error);
      if (!target) throw error;
      return resolve(target);
    }
  };
}

function loaderBefore(next: Loader): Loader {
  return (module, filename) => {
    if (!isOurs(filename)) return next(module, filename);
    const runnable = toRunnable(filename);
    const standIn = standInFor(module, filename, runnable);
    if (standIn) loadStandIn(module, filename, standIn);
    else if (!runnable) next(module, filename);
    else if (runnable.format === "module") module._compile(runnable.code, filename, "module");
    else if (isPlainJavaScript(filename) && !runnable.isConverted)
      handOn(next, module, filename, runnable);
    else module._compile(runnable.code, filename);
  };
}

/**
 * Lets the hooks that came before ours work on the compiled code. Each wraps `_compile` as it is
 * called, so the one that Node calls first is not known until then.
 */
function handOn(next: Loader, module: LoadingModule, filename: string, runnable: Runnable): void {
  let outermost = module._compile;
  let isCalled = false;
  Object.defineProperty(module, "_compile", {
    configurable: true,
    set: (wrapper: LoadingModule["_compile"]) => (outermost = wrapper),
    get(): LoadingModule["_compile"] {
      const compile = outermost;
      return (text, ...rest) => {
        const code = isCalled ? text : afterOtherHooks(filename, runnable, text);
        isCalled = true;
        return compile.call(module, code, ...rest);
      };
    },
  });
  next(module, filename);
}
