// The tracer that traced code loads, outside a browser. It prints each run on standard error.
import path from "node:path";
import type { Probe, TracedPipeline } from "../../compiler/targets/run/tracing";
import { cut, preview } from "./preview";
import { Run, type Outcome } from "./run";

const RUNS_SHOWN = 5;
const RUNS_SHOWN_OF_ONE_PIPELINE = 20;
const WIDTH = 100;
const WIDEST_STEP = 44;
const NARROWEST_VALUE = 32;

/** A pipeline, and what has been printed of it. */
interface Log {
  pipeline: TracedPipeline;
  runs: number;
  lateThrows: number;
}

const logs = new Map<string, Log>();
const unfinished = new Set<Run>();

export function startRun(description: string): Probe {
  const log = logs.get(description) ?? {
    pipeline: JSON.parse(description) as TracedPipeline,
    runs: 0,
    lateThrows: 0,
  };
  logs.set(description, log);
  const limit = log.pipeline.isOnlyOne ? RUNS_SHOWN_OF_ONE_PIPELINE : RUNS_SHOWN;
  return ++log.runs <= limit ? shownRun(log) : lateRun(log, limit);
}

function shownRun({ pipeline, runs }: Log): Run {
  const run = new Run(pipeline, {
    show: (value) => preview(value, valueWidth(pipeline)),
    end() {
      unfinished.delete(run);
      print(run, runs);
    },
  });
  unfinished.add(run);
  return run;
}

/** A run past the limit makes no text unless it throws, and then has only that step's input. */
function lateRun(log: Log, limit: number): Run {
  const { pipeline, runs } = log;
  const show = (value: unknown): string => preview(value, valueWidth(pipeline));
  if (runs === limit + 1) {
    write(`${placeOf(pipeline)} has run ${limit} times. Later runs are shown only if they throw.`);
  }
  return new Run(pipeline, {
    show: (value, kind) => (kind === "threw" ? show(value) : ""),
    end(run) {
      if (run.outcomes.at(-1)?.kind !== "threw" || ++log.lateThrows > limit) return;
      run.showInput(show);
      print(run, runs);
    },
  });
}

function print({ pipeline, outcomes }: Run, count?: number): void {
  const width = stepWidth(pipeline);
  const hasThrown = outcomes.at(-1)?.kind === "threw";
  const rows = pipeline.steps.map(({ text }, index) => {
    const outcome = outcomes[index];
    const isStuck = index === outcomes.length && !hasThrown;
    const result = outcome
      ? textOf(outcome)
      : isStuck
        ? "✗ threw, or did not finish"
        : "(not reached)";
    return `  ${cut(text, width).padEnd(width)}  ${result}`.trimEnd();
  });
  write([placeOf(pipeline) + (count && count > 1 ? ` (run ${count})` : ""), ...rows].join("\n"));
}

function textOf({ kind, text }: Outcome): string {
  return kind === "skipped" ? "(skipped)" : kind === "threw" ? `✗ threw ${text}` : text;
}

function placeOf({ filename, line }: TracedPipeline): string {
  const relative = path.relative(process.cwd(), filename);
  return `${relative.startsWith(`..${path.sep}`) ? filename : relative}:${line}`;
}

function stepWidth({ steps }: TracedPipeline): number {
  return Math.min(WIDEST_STEP, Math.max(...steps.map(({ text }) => text.length)));
}

function valueWidth(pipeline: TracedPipeline): number {
  return Math.max(NARROWEST_VALUE, (process.stderr.columns || WIDTH) - stepWidth(pipeline) - 4);
}

function write(text: string): void {
  process.stderr.write(`${text}\n`);
}

process.once("exit", () => {
  for (const run of unfinished) print(run);
});
