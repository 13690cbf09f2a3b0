/* eslint-disable @typescript-eslint/no-require-imports -- a run from the cache loads no compiler */
import { readFileSync } from "node:fs";
import path from "node:path";
import { PipewrightError } from "../../compiler/errors";
import { cached } from "../../project/cache";
import { decode } from "../../project/encoding";
import { manifestFor, readManifest, settingsFor } from "../../project/settings";
import { withoutStack } from "../../project/without-stack";
import { isCandidate } from "../../compiler/parse/candidates";
import { isPlainJavaScript, type Format, type Job, type Runnable } from "./job";
import { emitOptionsFor } from "./tsconfig";

/** What a package.json says of the files in a folder. */
interface Scope {
  settings: Job["settings"];
  type: unknown;
}

const scopes = new Map<string, Scope>();
let compilerVersions: unknown[] | undefined;

/**
 * A file as JavaScript, or null if Node can run it as it is. `forced` is the format to give,
 * whatever the file's own.
 */
export function toRunnable(filename: string, forced?: Format): Runnable | null {
  const bytes = readFileSync(filename);
  const isPlain = isPlainJavaScript(filename);
  // In UTF-16, a zero byte stands beside each character of an operator.
  if (isPlain && !isCandidate(bytes.toString().replaceAll("\0", ""))) return null;
  try {
    const { settings, type } = scopeOf(filename);
    const { text, hasStrayBytes } = decode(bytes, filename);
    const job: Job = {
      filename,
      // As Node reads them, stray bytes are replacement characters.
      source: hasStrayBytes ? new TextDecoder().decode(bytes) : text,
      settings,
      format: forced ?? declaredFormat(filename, type),
      emit: isPlain ? {} : emitOptionsFor(filename),
      target: `node${process.versions.node}`,
    };
    compilerVersions ??= ["oxc-transform", "esbuild-wasm"].map(
      (name) => readManifest(require.resolve(`${name}/package.json`)).version,
    );
    const runnable = cached(["node", job, compilerVersions, process.versions.v8], () =>
      (require("./transpile") as typeof import("./transpile")).transpile(job),
    );
    if (runnable?.warning) process.emitWarning(runnable.warning, "PipewrightWarning");
    return runnable;
  } catch (error) {
    if (!(error instanceof PipewrightError)) throw error;
    watchForMending([filename, error.filename ?? filename]);
    throw withoutStack(error);
  }
}

/** Some versions of `node --watch` learn of a file only once it has loaded. */
function watchForMending(files: string[]): void {
  if (process.env.WATCH_REPORT_DEPENDENCIES) process.send?.({ "watch:require": files });
}

/** Looks once for each folder, as Node does not notice a change to a package.json either. */
function scopeOf(filename: string): Scope {
  const folder = path.dirname(filename);
  const scope = scopes.get(folder) ?? {
    settings: settingsFor(filename),
    type: manifestFor(filename).type,
  };
  scopes.set(folder, scope);
  return scope;
}

function declaredFormat(filename: string, type: unknown): Format | undefined {
  if (/\.m[jt]s$/i.test(filename)) return "module";
  if (/\.c[jt]s$/i.test(filename)) return "commonjs";
  return type === "module" || type === "commonjs" ? type : undefined;
}
