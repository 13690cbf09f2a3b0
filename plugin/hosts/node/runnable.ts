/* eslint-disable @typescript-eslint/no-require-imports -- a run from the cache loads no compiler */
import { readFileSync } from "node:fs";
import path from "node:path";
import { PipewrightError } from "../../compiler/errors";
import { cached } from "../../project/cache";
import { toRun } from "../../project/debugging";
import { decode } from "../../project/encoding";
import { manifestFor, readManifest, settingsFor } from "../../project/settings";
import { withoutStack } from "../../project/without-stack";
import { isCandidate } from "../../compiler/parse/candidates";
import { isPlainJavaScript, type Format, type Job, type Runnable } from "./job";
import { HAND_OVER } from "./syntax";
import { emitOptionsFor } from "./tsconfig";

/** What a package.json says of the files in a folder. */
interface Scope {
  settings: Job["settings"];
  type: unknown;
}

const scopes = new Map<string, Scope>();
let compilerVersions: unknown[] | undefined;

/** A file as JavaScript, or null if Node can run it as it is. */
export function toRunnable(filename: string, bytes = readFileSync(filename)): Runnable | null {
  // In UTF-16, a zero byte stands beside each character of an operator.
  const isReady =
    isPlainJavaScript(filename) && !isCandidate(bytes.toString().replaceAll("\0", ""));
  return isReady ? null : compiled(filename, bytes);
}

/** An ES module as CommonJS. */
export function toStandIn(filename: string): Runnable {
  const isModule = isPlainJavaScript(filename) || declaredFormatOf(filename) === "module";
  const standsFor = isModule ? "module" : "either";
  return compiled(filename, readFileSync(filename), { format: "commonjs", standsFor }) as Runnable;
}

/** The code to run, given the `text` that came back from the hooks that were offered `runnable`. */
export function afterOtherHooks(filename: string, { code }: Runnable, text: string): string {
  if (text === code || text.startsWith(HAND_OVER)) return code;
  // Some of Node's loaders read the file again, whatever they are offered.
  if (text === readFileSync(filename, "utf8")) return code;
  const isFromFile = isCandidate(text) && !text.includes(code.slice(code.lastIndexOf("//# ")));
  return (isFromFile && toRunnable(filename, Buffer.from(text))?.code) || text;
}

export function declaredFormatOf(filename: string): Format | undefined {
  if (/\.m[jt]s$/i.test(filename)) return "module";
  if (/\.c[jt]s$/i.test(filename)) return "commonjs";
  const { type } = scopeOf(filename);
  return type === "module" || type === "commonjs" ? type : undefined;
}

function compiled(filename: string, bytes: Buffer, forced?: Partial<Job>): Runnable | null {
  try {
    const { text, hasStrayBytes } = decode(bytes, filename);
    const job: Job = {
      filename,
      // As Node reads them, stray bytes are replacement characters.
      source: hasStrayBytes ? new TextDecoder().decode(bytes) : text,
      settings: toRun(scopeOf(filename).settings, filename),
      format: declaredFormatOf(filename),
      emit: isPlainJavaScript(filename) ? {} : emitOptionsFor(filename),
      target: `node${process.versions.node}`,
      ...forced,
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
