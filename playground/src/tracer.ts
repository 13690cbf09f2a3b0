import type { StartRun, TracedPipeline } from "../../dist/compiler/targets/run/tracing";
import { preview } from "../../dist/project/trace/preview";
import { Run } from "../../dist/project/trace/run";
import type { Message, StepValue } from "./messages";

const VALUE_WIDTH = 70;
const ERROR_WIDTH = 100;

/** Sends the values of each pipeline's first run. A run that throws takes its place. */
export function tracer(send: (message: Message) => void): StartRun {
  const known = new Map<string, { id: number; pipeline: TracedPipeline; hasThrown: boolean }>();
  return (description) => {
    const isFirst = !known.has(description);
    const record = known.get(description) ?? {
      id: known.size,
      pipeline: JSON.parse(description) as TracedPipeline,
      hasThrown: false,
    };
    known.set(description, record);
    return new Run(record.pipeline, {
      show: (value, kind) =>
        kind === "threw" ? preview(value, ERROR_WIDTH) : isFirst ? preview(value, VALUE_WIDTH) : "",
      end(run) {
        const threw = run.outcomes.at(-1)?.kind === "threw";
        if (record.hasThrown || !(isFirst || threw)) return;
        record.hasThrown = threw;
        if (!isFirst) run.showInput((value) => preview(value, VALUE_WIDTH));
        send({ kind: "values", id: record.id, values: valuesOf(run) });
      },
    });
  };
}

function valuesOf({ pipeline: { steps }, outcomes }: Run): StepValue[] {
  return outcomes.flatMap(({ kind, text }, index) => {
    const step = steps[index] as (typeof steps)[number];
    // A head needs no value if it is one, or if the steps on its line have theirs.
    const isPlain = index === 0 && (text === step.text || step.line === steps[1]?.line);
    return kind === "value" && (isPlain || !text) ? [] : { line: step.line, kind, text };
  });
}
