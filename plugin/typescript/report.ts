import { EOL } from "node:os";
import path from "node:path";

/** A diagnostic of any version of TypeScript, at its place in the user's text. */
export interface Finding {
  code: number;
  message: string;
  /** `line` counts from 1. */
  place?: { filename: string; offset: number; line: number };
  /** As tsc prints it. */
  plain: string;
  /** With colours and a frame. */
  pretty: string;
}

/** A finding that is about no place in a file. */
export function generalFinding(code: number, message: string): Finding {
  return {
    code,
    message,
    plain: `error TS${code}: ${message}${EOL}`,
    pretty: `\x1b[91merror\x1b[0m\x1b[90m TS${code}: \x1b[0m${message}${EOL}`,
  };
}

/** A kind of diagnostic, which is looked for only when it is asked for. */
export type Stage<T> = () => readonly T[];

/** Like tsc, stops at the first stage that finds anything. */
export function firstFindings<T>(stages: Stage<T>[]): T[] {
  for (const stage of stages) {
    const found = stage();
    if (found.length > 0) return [...found];
  }
  return [];
}

export function allFindings<T>(stages: Stage<T>[]): T[] {
  return stages.flatMap((stage) => stage());
}

/** The lines with which tsc ends its pretty output; no version's API offers them. */
export function errorSummary(findings: Finding[]): string {
  const places = findings.map(({ place }) => place);
  if (places.length === 0) return "";
  const files = new Map<string, { count: number; label: string }>();
  for (const place of places) {
    if (!place) continue;
    const name = shownName(place.filename);
    const entry = files.get(name) ?? { count: 0, label: `${name}\x1b[90m:${place.line}\x1b[0m` };
    files.set(name, { ...entry, count: entry.count + 1 });
  }
  const [first] = files.values();
  const found = places.length === 1 ? "Found 1 error" : `Found ${places.length} errors`;
  let lines = [`${found}.`, ""];
  if (files.size > 1) {
    const rows = [...files.values()].map(
      ({ count, label }) => `${String(count).padStart(6)}  ${label}`,
    );
    lines = [`${found} in ${files.size} files.`, "", "Errors  Files", ...rows];
  } else if (first) {
    lines = [
      `${found} in ${places.length > 1 ? "the same file, starting at: " : ""}${first.label}`,
      "",
    ];
  }
  return ["", ...lines, ""].join(EOL);
}

export function shownName(filename: string): string {
  return path.relative(".", filename).replaceAll(path.sep, "/");
}
