import Module from "node:module";
import { isOurs, subpathTarget, typeScriptTarget } from "./resolution";
import { toRunnable } from "./runnable";

interface LoadingModule {
  filename?: string;
  _compile(code: string, filename: string): void;
}

type Loader = (module: LoadingModule, filename: string) => void;

/** Not documented, and what every compiler's `require` hook stands on. */
interface Internals {
  _extensions: Record<string, Loader>;
  _resolveFilename: (
    request: string,
    parent: LoadingModule | undefined,
    ...rest: unknown[]
  ) => string;
}

/** Hooks `require`. */
export function hookCommonJs(): void {
  const internals = Module as unknown as Internals;
  const { _extensions: loaders, _resolveFilename: resolveFilename } = internals;
  // Node falls back on the loader for `.js`, whatever the extension.
  const loadPlain = loaders[".js"] as Loader;
  const load: Loader = (module, filename) => {
    const runnable = isOurs(filename) && toRunnable(filename, "commonjs");
    if (runnable) module._compile(runnable.code, filename);
    else loadPlain(module, filename);
  };
  for (const extension of [".js", ".jsx", ".ts", ".tsx"]) loaders[extension] = load;

  internals._resolveFilename = (request, parent, ...rest) => {
    const resolve = (target: string): string =>
      resolveFilename.call(Module, target, parent, ...rest);
    try {
      return resolve(typeScriptTarget(request, parent?.filename) ?? request);
    } catch (error) {
      const target = subpathTarget(request, parent?.filename, error);
      if (!target) throw error;
      return resolve(target);
    }
  };
}
