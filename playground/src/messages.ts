import type { Outcome } from "../../dist/project/trace/run";

/** From the worker to the page. The code that runs can send these too, so none is trusted. */
export interface Message {
  kind: "log" | "error" | "values" | "done";
  text?: string;
  /** Of the pipeline that `values` are about. */
  id?: number;
  values?: StepValue[];
}

export interface StepValue extends Outcome {
  line: number;
}

/** The global through which traced code finds the worker's tracer. */
export const TRACER = "pipewrightTracer";

export const MAX_LINES = 500;
export const MAX_LINE_LENGTH = 10_000;
