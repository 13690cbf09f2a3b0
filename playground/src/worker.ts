// Runs one program, which the page has made into CommonJS.
import inspect from "object-inspect";
import { MAX_LINE_LENGTH, MAX_LINES, TRACER, type Message } from "./messages";
import { tracer } from "./tracer";

declare function require(name: string): unknown;

// Each is started only if it is imported.
const MODULES = new Map([
  ["lodash", () => require("lodash")],
  ["rxjs", () => require("rxjs")],
]);

// JSX gives plain objects, which can be logged.
const jsx = (type: unknown, props: unknown): object => ({ type, props });
MODULES.set("jsx/jsx-runtime", () => ({ jsx, jsxs: jsx, Fragment: "" }));

const AsyncFunction = (async () => {}).constructor as new (
  ...parametersAndBody: string[]
) => (...args: unknown[]) => Promise<void>;

let lines = 0;

function send(kind: Message["kind"], ...values: unknown[]): void {
  if (kind !== "done" && lines++ > MAX_LINES) return;
  const text = values.map(shown).join(" ").slice(0, MAX_LINE_LENGTH);
  postMessage({ kind, text } satisfies Message);
}

function shown(value: unknown): string {
  const isText = typeof value === "string" || value instanceof Error;
  return isText ? String(value) : inspect(value, { quoteStyle: "double" });
}

function load(name: string): unknown {
  const module = MODULES.get(name);
  if (module) return module();
  throw new Error(`Cannot import "${name}". The playground has lodash and rxjs.`);
}

for (const method of ["log", "info", "debug", "dir", "table", "warn", "error"] as const) {
  console[method] = (...values: unknown[]) => send(method === "error" ? "error" : "log", ...values);
}
Object.assign(globalThis, { [TRACER]: tracer((message) => postMessage(message)) });
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  send("error", event.reason);
});
addEventListener("error", (event) => {
  event.preventDefault();
  send("error", event.error);
});

async function run(code: string): Promise<void> {
  try {
    // In a block, the program may declare the names of these parameters for itself.
    await new AsyncFunction("require", "exports", `"use strict"; {${code}\n}`)(load, {});
  } catch (error) {
    send("error", error);
  }
  send("done");
}

addEventListener("message", ({ data }: MessageEvent<string>) => void run(data), { once: true });
