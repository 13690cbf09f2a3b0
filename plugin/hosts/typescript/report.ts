import { EOL } from "node:os";
import path from "node:path";

export interface CheckRequest {
  configFile: string;
  /** Whether to use colours and frames, given what the tsconfig.json says. */
  pretty: (configured: unknown) => boolean;
}

export interface CheckResult {
  output: string;
  exitCode: number;
}

/** Like tsc, stops at the first stage that finds anything. */
export function firstFindings<T>(stages: (() => T[])[]): T[] {
  for (const stage of stages) {
    const found = stage();
    if (found.length > 0) return found;
  }
  return [];
}

/** The lines with which tsc ends its pretty output; no version's API offers them. */
export function errorSummary(places: ({ filename: string; line: number } | null)[]): string {
  if (places.length === 0) return "";
  const files = new Map<string, { count: number; label: string }>();
  for (const place of places) {
    if (!place) continue;
    const name = path.relative(".", place.filename).replaceAll(path.sep, "/");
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
