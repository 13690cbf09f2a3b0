import type { ParserOptions } from "@babel/parser";
import type { Settings } from "../../options";
import { SourceFault, type Fix } from "../../parse/fault";
import { parse, type ParsedFile } from "../../parse/parse";
import { range, type Range } from "../../text/code";

/** Stands for a missing name or expression while the text is parsed. */
export const PLACEHOLDER = "$";

/** Text put in to make a half-typed file parse. */
export interface Patch extends Range {
  fault: SourceFault;
  /** Those of the fault, in the source. */
  fixes: Fix[];
  /** Other text was blanked, so a checker will not see the fault for itself. */
  blanks: boolean;
}

export interface Repaired {
  file: ParsedFile;
  /** At their offsets in the repaired text, in order. */
  patches: Patch[];
  /** The pieces of text that were blanked. */
  leftOut: string[];
}

const CLOSERS = [")", "]", "}", "))", "})", "])", ")]", ")}", ")))"];
// The test of an `if` step needs a body after it.
const TEST_CLOSERS = [")", "))", ")))", "])", "})"].map((closers) => closers + PLACEHOLDER);
const INSERTIONS = [
  PLACEHOLDER,
  ...[...CLOSERS, ...TEST_CLOSERS].flatMap((closer) => [closer, PLACEHOLDER + closer]),
];
const CLOSED = /^\)[)\]\s]*$/;
const MAX_ROUNDS = 12;

/** The start of a new step's operator, with no operand after it on its line. */
export const HALF_AN_OPERATOR = /(?:\?\|?|\|)(?<=^[ \t]*\??[?|])(?=[ \t]*(?:[;,)\]}]|\/\/|$))/gm;

interface Attempt {
  text: string;
  at: number;
  inserted: number;
  leftOut?: string;
}

/**
 * Parses a file that is being typed. At each fault, a few small changes are tried, and the one
 * that lets the parser get furthest is kept. Throws the first fault if none helps.
 */
export function parseWithRepairs(
  source: string,
  settings: Settings,
  dialects: ParserOptions[],
): Repaired {
  const recovering = dialects.map((dialect) => ({ ...dialect, errorRecovery: true }));
  const attempt = (text: string, ways = recovering): ParsedFile | SourceFault => {
    try {
      return parse(text, settings, ways);
    } catch (error) {
      if (error instanceof SourceFault) return error;
      throw error;
    }
  };

  let text = source;
  let outcome = attempt(text);
  const firstFault = outcome;
  let patches: Patch[] = [];
  const leftOut: string[] = [];

  // Completed as a bitwise or, a lone `|` would put the blame on the step above it.
  const halves = isFaultless(outcome) ? [] : [...source.matchAll(HALF_AN_OPERATOR)];
  for (const { 0: half, index } of halves.slice(0, MAX_ROUNDS)) {
    const change = blanked(text, range(index, index + half.length));
    const result = attempt(change.text);
    if (!isBetter(result, outcome)) continue;
    // In a type, it starts the next member of a union.
    const asStep = attempt(
      `${text.slice(0, index)}|>${PLACEHOLDER}${text.slice(index + half.length)}`,
    );
    if (asStep instanceof SourceFault && asStep.offset <= index + "|>".length) continue;
    const fault = new SourceFault(`Expected \`${half === "|" ? "" : "?"}|>\` and a step.`, index);
    patches.push({ ...range(index, index), fault, fixes: [], blanks: true });
    leftOut.push(half);
    [text, outcome] = [change.text, result];
  }

  for (let round = 0; outcome instanceof SourceFault; round++) {
    const fault = outcome;
    let best: (Attempt & { reach: number }) | undefined;
    for (const change of round < MAX_ROUNDS ? changesAround(text, fault.offset) : []) {
      // `if (%.)` lacks a name and then a body. The next round adds that, so nothing need be left out.
      if (
        change.leftOut &&
        best?.inserted === 1 &&
        CLOSED.test(text.slice(fault.offset, best.reach))
      )
        break;
      const result = attempt(change.text, recovering.slice(0, 1));
      const reach = result instanceof SourceFault ? result.offset - change.inserted : Infinity;
      if (reach > (best?.reach ?? fault.offset)) [best, outcome] = [{ ...change, reach }, result];
      if (reach === Infinity) break;
    }
    if (!best) throw firstFault as SourceFault;

    const { at, inserted } = best;
    const shifted = patches.map((patch) =>
      patch.start < at
        ? patch
        : { ...patch, ...range(patch.start + inserted, patch.end + inserted) },
    );
    const fixes = fixesInSource(fault, patches);
    patches = [...shifted, { ...range(at, at + inserted), fault, fixes, blanks: inserted === 0 }];
    if (best.leftOut) leftOut.push(best.leftOut);
    text = best.text;
  }
  return { file: outcome, patches: patches.sort((a, b) => a.start - b.start), leftOut };
}

/** From an offset in the text that has these patches. */
export function offsetInSource(offset: number, patches: Patch[]): number {
  return patches.reduce(
    (sum, { start, end }) => sum - Math.max(0, Math.min(offset, end) - start),
    offset,
  );
}

export function fixesInSource({ fixes }: SourceFault, patches: Patch[]): Fix[] {
  // One that would replace a patch is about text that the user never wrote.
  const isOnPatch = ({ start, end }: Range): boolean =>
    patches.some((patch) => patch.start < end && start < patch.end);
  return fixes
    .filter(({ edits }) => !edits.some(isOnPatch))
    .map(({ title, edits }) => ({
      title,
      edits: edits.map(({ start, end, text }) => ({
        ...range(offsetInSource(start, patches), offsetInSource(end, patches)),
        text,
      })),
    }));
}

function isFaultless(outcome: ParsedFile | SourceFault): boolean {
  return !(outcome instanceof SourceFault) && outcome.faults.length === 0;
}

function isBetter(next: ParsedFile | SourceFault, last: ParsedFile | SourceFault): boolean {
  if (last instanceof SourceFault)
    return !(next instanceof SourceFault) || next.offset > last.offset;
  return !(next instanceof SourceFault) && next.faults.length < last.faults.length;
}

function* changesAround(text: string, offset: number): Generator<Attempt> {
  const lineStart = text.lastIndexOf("\n", offset - 1) + 1;
  const before = endOfCode(text, offset);
  // After `%.` at the end of a line, the parser reads the next line's first word as the member.
  for (const at of new Set([endOfCode(text, lineStart), before])) {
    if (at !== before && text[at - 1] !== ".") continue;
    for (const insertion of INSERTIONS) {
      const spaced = /[\w$]/.test(text.charAt(at - 1)) ? ` ${insertion}` : insertion;
      yield { text: text.slice(0, at) + spaced + text.slice(at), at, inserted: spaced.length };
    }
  }
  // Failing that, what cannot be read is left out: the step, the rest of the line, or the line.
  const lineEnd = offset + text.slice(offset).search(/[\r\n]|$/);
  const operator = text.slice(0, before).search(/\??\|>(?:(?!\|>).)*$/);
  const blanks = [
    range(operator, before),
    range(operator, lineEnd),
    range(offset, lineEnd),
    range(lineStart, lineEnd),
  ];
  for (const blank of blanks) if (blank.start >= 0) yield blanked(text, blank);
}

function blanked(text: string, { start, end }: Range): Attempt {
  const leftOut = text.slice(start, end);
  const blank = leftOut.replace(/[^\r\n]/g, " ");
  return { text: text.slice(0, start) + blank + text.slice(end), at: start, inserted: 0, leftOut };
}

/** Where the code before `offset` ends. It may take a `//` in a string for a comment. */
function endOfCode(text: string, offset: number): number {
  for (let end = offset; ;) {
    end = text.slice(0, end).trimEnd().length;
    const lineStart = text.lastIndexOf("\n", end - 1) + 1;
    const comment = text.slice(lineStart, end).search(/(?<![:"'])\/\//);
    if (comment < 0) return end;
    end = lineStart + comment;
  }
}
