import { scriptsIn } from "../../components";
import type { Settings } from "../../options";
import { range, type Range } from "../../text/code";
import { joined, Rewritten, Slot, unchanged } from "../../text/rewritten";
import { project, unreadable, type Reader } from "./project";
import { Projection, type Findings } from "./projection";

interface Part {
  projection: Projection;
  /** Where it starts in the component's source and in its text. */
  start: number;
  at: number;
}

/** As `project`, for the scripts of a Vue, Svelte or Astro file. The markup stays as it is. */
export function projectScripts(
  source: string,
  filename: string,
  settings: Settings,
  reader: Reader,
): Projection | null {
  const pieces: Rewritten[] = [];
  const parts: Part[] = [];
  let position = 0;
  let at = 0;
  for (const { start, text, filename: name } of scriptsIn(source, filename)) {
    // A framework moves a script into a function, where a reference comment has no effect.
    const projection = project(text, name, settings, { ...reader, keepsLines: true });
    if (!projection) continue;
    const { isUnreadable, faults } = projection.findings;
    if (isUnreadable && faults[0])
      return unreadable(source, faults[0].reason, start + faults[0].offset);
    at += start - position;
    pieces.push(unchanged(source.slice(position, start)), projection.rewritten);
    parts.push({ projection, start, at });
    at += projection.text.length;
    position = start + text.length;
  }
  if (parts.length === 0) return null;
  const { text, segments } = joined([...pieces, unchanged(source.slice(position))]);
  const slots = parts.flatMap(({ projection, start, at }) =>
    projection.rewritten.slots.map(
      (slot) => new Slot(slot.start + at, slot.end + at, shifted(slot.origin, start)),
    ),
  );
  return new Projection(new Rewritten(source, text, segments, slots), findingsOf(parts));
}

function findingsOf(parts: Part[]): Findings {
  const all = <T>(take: (findings: Findings, start: number) => T[] | undefined): T[] =>
    parts.flatMap(({ projection, start }) => take(projection.findings, start) ?? []);
  const temporaries = all(({ temporaries }) => temporaries && [temporaries.source]);
  return {
    faults: all(({ faults }, by) => faults.map((f) => ({ ...f, offset: f.offset + by }))),
    directives: all(({ directives }, by) =>
      directives?.map((d) => ({
        ...d,
        comment: shifted(d.comment, by),
        line: shifted(d.line, by),
      })),
    ),
    curriedSteps: all(({ curriedSteps }, by) =>
      curriedSteps?.map((step) => ({ ...step, ...shifted(step, by) })),
    ),
    pipelines: all(({ pipelines }, by) =>
      pipelines?.map((p) => ({ ...shifted(p, by), operators: p.operators.map((at) => at + by) })),
    ),
    temporaries: new RegExp(temporaries.join("|"), "g"),
    topicToken: parts[0]?.projection.findings.topicToken,
  };
}

function shifted({ start, end }: Range, by: number): Range {
  return range(start + by, end + by);
}
