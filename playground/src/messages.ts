/** From the worker to the page. The code that runs can send these too, so none is trusted. */
export interface Message {
  kind: "log" | "error" | "done";
  text?: string;
}

export const MAX_LINES = 500;
export const MAX_LINE_LENGTH = 10_000;
