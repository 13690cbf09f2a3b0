import { transform } from "sucrase";
import { MAX_LINE_LENGTH, MAX_LINES, type Message, type StepValue } from "./messages";
import type { State } from "./state";

export const TIME_LIMIT_SECONDS = 3;
const MAX_TRACES = 2000;
const MAX_STEPS_SHOWN = 200;

export interface Listener {
  line(text: string, isError: boolean): void;
  values(id: number, values: StepValue[]): void;
  /** Timers of a program that has finished may still log, until the time limit. */
  end(cause: "finished" | "time" | "lines"): void;
}

// The frame has an origin of its own, so no cookies or storage of the page's host. Its worker
// inherits a policy that allows no request, and can be stopped in the middle of a loop.
const FRAME = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; worker-src blob:">
<script>
  onmessage = ({ data, ports: [port] }) => {
    const worker = new Worker(URL.createObjectURL(new Blob([data.worker])));
    worker.onmessage = (event) => port.postMessage(event.data);
    worker.postMessage(data.code);
  };
</script>`;

/** Runs compiled code, and gives a function that stops it. Throws if it is not a valid module. */
export function runInSandbox(
  compiled: string,
  language: State["language"],
  listener: Listener,
): () => void {
  const { code } = transform(compiled, {
    transforms: [
      "imports",
      language === "js" ? "flow" : "typescript",
      ...(language === "ts" ? [] : ["jsx" as const]),
    ],
    disableESTransforms: true,
    jsxRuntime: "automatic",
    jsxImportSource: "jsx",
    production: true,
  });

  const frame = Object.assign(document.createElement("iframe"), { srcdoc: FRAME, hidden: true });
  frame.sandbox.add("allow-scripts");
  const { port1: port, port2: framePort } = new MessageChannel();
  let timer: number | undefined;
  let isFinished = false;
  let lines = 0;
  let traces = 0;

  function stop(): void {
    clearTimeout(timer);
    port.close();
    frame.remove();
  }

  port.onmessage = ({ data }: MessageEvent<Message | null>): void => {
    if (data?.kind === "done" && !isFinished) {
      isFinished = true;
      listener.end("finished");
    } else if (data?.kind === "values" && traces++ < MAX_TRACES) {
      listener.values(Number(data.id), checked(data.values));
    } else if (lines++ < MAX_LINES) {
      listener.line(String(data?.text).slice(0, MAX_LINE_LENGTH), data?.kind === "error");
    } else {
      stop();
      listener.end("lines");
    }
  };
  frame.onload = (): void => {
    frame.contentWindow?.postMessage({ worker: WORKER_SOURCE, code }, "*", [framePort]);
    timer = setTimeout(() => {
      stop();
      if (!isFinished) listener.end("time");
    }, TIME_LIMIT_SECONDS * 1000);
  };
  document.body.append(frame);
  return stop;
}

function checked(values: unknown): StepValue[] {
  const list = Array.isArray(values) ? (values as (Partial<StepValue> | null)[]) : [];
  return list.slice(0, MAX_STEPS_SHOWN).map((value) => ({
    line: Math.trunc(Number(value?.line)),
    kind: value?.kind === "skipped" || value?.kind === "threw" ? value.kind : "value",
    text: String(value?.text).slice(0, MAX_LINE_LENGTH),
  }));
}
