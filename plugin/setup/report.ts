import type { Plan } from "./plan";

/** The changes, and what is left for the user. */
export function reportOf(plan: Plan, isWritten: boolean): string {
  const diffs = plan.diffs();
  const files = `${diffs.length} ${diffs.length === 1 ? "file" : "files"}`;
  const total = isWritten ? `Changed ${files}.\n` : `Would change ${files}.\n`;
  return [
    ...diffs,
    diffs.length === 0 ? "Nothing to change.\n" : total,
    ...section("These cannot read |>:", plan.warnings),
    ...section("Left for you to do:", plan.steps),
  ].join("\n");
}

function section(title: string, entries: Set<string>): string[] {
  const items = [...entries].map((entry) => `- ${entry.trimEnd().replaceAll("\n", "\n  ")}\n`);
  return items.length === 0 ? [] : [`${title}\n${items.join("")}`];
}
