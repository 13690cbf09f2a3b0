import type { Lines, Position } from "./lines";

const LINES_ABOVE = 2;
const LINES_BELOW = 1;
// Lines are cut to a window around the fault, or a minified file would be printed whole.
const WIDTH = 120;

export function codeFrame(lines: Lines, fault: Position): string {
  const first = Math.max(0, fault.line - LINES_ABOVE);
  const last = Math.min(lines.count - 1, fault.line + LINES_BELOW);
  const left = fault.column < WIDTH ? 0 : fault.column - WIDTH / 2;
  const digits = String(last + 1).length;
  const rows: string[] = [];
  for (let line = first; line <= last; line++) {
    const text = lines.textOf(line).slice(left, left + WIDTH);
    const marker = line === fault.line ? ">" : " ";
    rows.push(`${marker} ${String(line + 1).padStart(digits)} | ${text}`.trimEnd());
    if (line === fault.line) {
      const indent = text.slice(0, fault.column - left).replace(/[^\t]/g, " ");
      rows.push(`  ${" ".repeat(digits)} | ${indent}^`);
    }
  }
  return rows.join("\n");
}
