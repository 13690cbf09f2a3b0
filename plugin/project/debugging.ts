// What the surroundings of a run add to its settings: an open inspector, and PIPEWRIGHT_TRACE.
// A host that builds must not use this, as an editor attaches its debugger to builds too.
import { realpathSync } from "node:fs";
import path from "node:path";
import { PipewrightError } from "../compiler/errors";
import type { Options, Settings, Trace } from "../compiler/options";
import { NODE_MODULES, statOf } from "./files";
import { settingsFor } from "./settings";

/** The file or folder to trace, and maybe a line. Neither for all files. */
interface Place {
  path?: string;
  line?: number | undefined;
}

let known: { variable: string; place: Place } | undefined;

/** `settingsFor`, for a host that runs the code. */
export function settingsToRun(filename: string | undefined, options: Options = {}): Settings {
  return toRun(settingsFor(filename, options), filename);
}

export function toRun(settings: Settings, filename: string | undefined): Settings {
  const trace = filename === undefined ? undefined : traceOf(path.resolve(filename));
  const debug = settings.debug ?? isInspected();
  return debug || trace ? { ...settings, debug, trace, hasOwnScope: true } : settings;
}

/** All that `toRun` depends on, for a cache that is asked without a file. */
export function debuggingKey(): unknown {
  const place = tracedPlace();
  return [isInspected(), place && [place, tracerExpression()]];
}

function isInspected(): boolean {
  if (process.env.PIPEWRIGHT_INSPECTED === String(process.pid)) return true;
  // Loading the module takes some milliseconds. Without a flag, only code that has loaded it can
  // have opened the inspector, as VS Code's does.
  const { moduleLoadList } = process as { moduleLoadList?: string[] };
  const flags = `${process.execArgv.join(" ")} ${process.env.NODE_OPTIONS ?? ""}`;
  const mayBeOpen =
    flags.includes("--inspect") || moduleLoadList?.includes("NativeModule inspector");
  if (!mayBeOpen || !process.features.inspector) return false;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- see above
  return (require("node:inspector") as typeof import("node:inspector")).url() !== undefined;
}

// The thread that runs the hooks for `import` cannot see the inspector.
if (isInspected()) process.env.PIPEWRIGHT_INSPECTED = String(process.pid);

function traceOf(filename: string): Trace | undefined {
  const place = tracedPlace();
  if (!place) return undefined;
  const isChosen = place.path
    ? filename === place.path || filename.startsWith(path.join(place.path, path.sep))
    : !NODE_MODULES.test(filename);
  return isChosen ? { tracer: tracerExpression(), filename, line: place.line } : undefined;
}

function tracedPlace(): Place | undefined {
  const variable = process.env.PIPEWRIGHT_TRACE ?? "";
  if (["", "0", "false"].includes(variable)) return undefined;
  if (known?.variable !== variable) known = { variable, place: placeIn(variable) };
  return known.place;
}

function placeIn(variable: string): Place {
  if (variable === "1" || variable === "true") return {};
  const { name, line } = splitPlace(variable);
  if (!statOf(name)) {
    throw new PipewrightError(
      `PIPEWRIGHT_TRACE names "${name}", which is not there. Set it to 1, or to a place such as src/a.ts or src/a.ts:12.`,
    );
  }
  return { path: realpathSync(name), line };
}

export function splitPlace(place: string): { name: string; line: number | undefined } {
  // A place copied from a stack trace has a column too.
  const [, name = "", line] = /^(.*?)(?::(\d+)(?::\d+)?)?$/s.exec(place) ?? [];
  return { name, line: line === undefined ? undefined : Number(line) };
}

/** It has no `import` or `require`, so it works in any module format and in a runner's sandbox. */
function tracerExpression(): string {
  const file = JSON.stringify(path.join(__dirname, "trace/terminal.js"));
  const load = `globalThis.process?.getBuiltinModule?.("module").createRequire(${file})(${file})`;
  const kept = 'globalThis[globalThis.Symbol.for("pipewright.trace")]';
  return `(${kept} || (${kept} = ${load}))?.startRun`;
}
