import type { PipelineSite, StepFacts } from "../compiler/analyze/sites";
import type { Projection } from "../compiler/targets/check/projection";
import { contains, range, type Range } from "../compiler/text/code";
import type { Slot } from "../compiler/text/rewritten";
import type { Syntax } from "./syntax";
import { valueIn } from "./values";

export interface StepType {
  /** Where the hint goes, in the source. */
  position: number;
  /** An expression of the checked text. The smallest node that holds it has the type to show. */
  value: Range;
}

const CLOSERS_TO_LINE_END = /(?:[ \t]*[;,)\]}])*(?=[ \t]*(?:\/[/*]|$))/my;
const LONGEST_LABEL = 80;

export function stepTypeLabel(type: string): string {
  return `: ${type.length > LONGEST_LABEL ? `${type.slice(0, LONGEST_LABEL - 1)}…` : type}`;
}

/** For each step of the pipelines that have one step a line, in order. */
export function stepTypesIn(syntax: Syntax, projection: Projection): StepType[] {
  const { source } = projection;
  const hints = syntax.pipelines.flatMap((site) => {
    if (!hasOneStepALine(site, syntax.file.source)) return [];
    const whole = syntax.placeOf(site.node);
    const slots = projection.rewritten.slots.filter(({ origin }) => contains(whole, origin));
    const inputOf = (facts: StepFacts): Slot | undefined => inputSlot(facts, slots, syntax);

    return site.steps.flatMap((facts, index) => {
      const next = site.steps[index + 1];
      let value: Range | undefined;
      if (!next) value = slots.find(({ origin }) => contains(origin, whole));
      else if (facts.step.tap) value = inputOf(facts);
      else value = beforeNarrowing(inputOf(next), projection);
      const { end } = syntax.placeOf(facts.step);
      CLOSERS_TO_LINE_END.lastIndex = end;
      const position = end + (CLOSERS_TO_LINE_END.exec(source)?.[0].length ?? 0);
      return value ? { position, value: valueIn(value, projection, syntax) } : [];
    });
  });
  return hints.sort((a, b) => a.position - b.position);
}

/** The first of several steps may share the line of the head. */
function hasOneStepALine({ node: { head, steps } }: PipelineSite, source: string): boolean {
  return steps.every(
    (step, index) =>
      (index === 0 && steps.length > 1) ||
      source.slice((steps[index - 1] ?? head).end, step.start).includes("\n"),
  );
}

/** The first place at which a step takes its value. */
function inputSlot(facts: StepFacts, slots: Slot[], syntax: Syntax): Slot | undefined {
  const taker = syntax.placeOf(facts.topics[0] ?? facts.step.body);
  const inside = slots.filter(({ origin }) => contains(taker, origin));
  const direct = inside.find(({ origin }) => contains(origin, taker));
  if (direct) return direct;
  // `(test ? f : g)` and `...[f, g]` pass the value to their parts.
  const inner = syntax.pipelines
    .map(({ node }) => syntax.placeOf(node))
    .filter((place) => contains(taker, place));
  return inside
    .filter(({ origin }) => !inner.some((place) => contains(place, origin)))
    .sort((a, b) => a.origin.start - b.origin.start)[0];
}

/** The first read of a temporary, as a `?|>` or an `if` narrows the later ones. */
function beforeNarrowing(slot: Slot | undefined, projection: Projection): Range | undefined {
  if (!slot) return undefined;
  const { text, findings } = projection;
  const name = text.slice(slot.start, slot.end);
  if (name.match(findings.temporaries ?? /^$/)?.[0] !== name) return slot;
  const reads = new RegExp(`${name.replaceAll("$", "\\$")}\\b`, "g");
  reads.lastIndex = text.lastIndexOf(`${name} = `, slot.start) + name.length;
  const start = reads.exec(text)?.index ?? slot.start;
  return range(start, start + name.length);
}
