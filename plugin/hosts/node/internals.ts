// Not documented, and what every compiler's `require` hook stands on.
import Module from "node:module";

export interface LoadingModule {
  id: string;
  filename?: string;
  exports: unknown;
  _compile: (this: LoadingModule, code: string, filename: string, format?: "module") => unknown;
}

export type Loader = (module: LoadingModule, filename: string) => void;

interface Internals {
  new (id: string): LoadingModule;
  _extensions: Record<string, Loader>;
  _resolveFilename: (
    request: string,
    parent: LoadingModule | undefined,
    ...rest: unknown[]
  ) => string;
}

export const internals = Module as unknown as Internals;

/**
 * Runs `code` as the ES module of this name, and gives what `require` would. If Node has such a
 * module already, it gives that one, and does not read `code`.
 */
export function evaluateModule(filename: string, code: string): unknown {
  const module = new internals(filename);
  module._compile(code, filename, "module");
  return module.exports;
}
