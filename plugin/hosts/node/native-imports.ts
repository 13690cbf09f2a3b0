// Before Node 22.15, no hook sees the imports of an ES module that is required.
import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { isPlainJavaScript } from "./job";
import { isOurs, typeScriptTarget } from "./resolution";
import { declaredFormatOf, toRunnable } from "./runnable";

const importsByFile = new Map<string, string[]>();

/** Whether Node alone would fail on, or miss the pipes in, what a module imports at any depth. */
export function importsNeedHooks(filename: string, seen = new Set<string>()): boolean {
  if (seen.has(filename)) return false;
  seen.add(filename);
  return importsOf(filename).some((specifier) => needsHooks(specifier, filename, seen));
}

export function needsHooks(specifier: string, importer: string, seen?: Set<string>): boolean {
  if (isBuiltin(specifier)) return false;
  if (typeScriptTarget(specifier, importer)) return true;
  let target: string;
  try {
    target = createRequire(importer).resolve(specifier);
  } catch {
    // A package may have nothing for `require`.
    return /^(?:[./]|file:)/.test(specifier);
  }
  if (!isOurs(target)) return false;
  const runnable = toRunnable(target);
  if (!runnable) return importsNeedHooks(target, seen);
  // CommonJS comes to our `require` hook.
  return runnable.format === "module" || !isPlainJavaScript(target) || !!runnable.isConverted;
}

function importsOf(filename: string): string[] {
  const imports = importsByFile.get(filename) ?? readImports(filename);
  importsByFile.set(filename, imports);
  return imports;
}

function readImports(filename: string): string[] {
  const code = toRunnable(filename)?.code ?? readFileSync(filename, "utf8");
  if (!/\b(?:from|import)\s*["']/.test(code) || declaredFormatOf(filename) === "commonjs")
    return [];
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a run from the cache seldom needs it
  const oxc = require("./oxc-binding") as typeof import("./oxc-binding");
  return oxc.moduleRunnerTransformSync("module.mjs", code).deps;
}
