import type { Linter, Rule } from "eslint";
import type { Directive } from "../../compiler/targets/check/directives";
import { namesScaffolding, type Projection } from "../../compiler/targets/check/projection";
import { range, type Range } from "../../compiler/text/code";
import { Lines } from "../../compiler/text/lines";
import { placeOfReport } from "../../editing/lint/authorship";

type Message = Linter.LintMessage;

/** ESLint's reports on a projection, as reports on the source. */
export function messagesInSource(messages: Message[], projection: Projection): Message[] {
  const { faults, directives = [] } = projection.findings;
  const [text, source] = [new Lines(projection.text), projection.sourceLines];
  const at = ({
    start,
    end,
  }: Range): Pick<Message, "line" | "column" | "endLine" | "endColumn"> => {
    const [first, last] = [source.positionAt(start), source.positionAt(end)];
    return {
      line: first.line + 1,
      column: first.column + 1,
      endLine: last.line + 1,
      endColumn: last.column + 1,
    };
  };
  if (faults.length > 0) {
    return faults.map(({ reason, offset }) => ({
      ...at(range(offset, offset)),
      ruleId: null,
      fatal: true,
      severity: 2,
      message: `Parsing error: ${reason}`,
    }));
  }

  // A head that the projection repeats is reported once.
  const moved = new Map<string, Message>();
  for (const message of messages) {
    const {
      ruleId,
      line = 1,
      column = 1,
      endLine = line,
      endColumn = column,
    } = message as Partial<Message>;
    const offsetAt = (line: number, column: number): number =>
      text.offsetAt({ line: line - 1, column: Math.max(0, column - 1) });
    const span = range(offsetAt(line, column), offsetAt(endLine, endColumn));
    const place = message.fatal
      ? projection.toSource(span)
      : placeOfReport(projection, ruleId ?? "", span);
    const wording = projection.inUsersWords(message.message);
    if (!place || (!message.fatal && namesScaffolding(wording, null))) continue;

    const { fix, suggestions, ...rest } = message;
    const safeFix = fix && fixInSource(fix, projection);
    const safeSuggestions = suggestions?.flatMap((suggestion) => {
      const change = fixInSource(suggestion.fix, projection);
      return change ? { ...suggestion, fix: change } : [];
    });
    const silencer = directives.find((directive) => silences(directive, ruleId, place));
    moved.set(`${String(ruleId)}:${place.start}:${wording}`, {
      ...rest,
      ...at(place),
      message: wording,
      ...(safeFix && !silencer && { fix: safeFix }),
      ...(safeSuggestions?.length && { suggestions: safeSuggestions }),
      ...(silencer && { suppressions: [{ kind: "directive", justification: "" }] }),
    });
  }
  return [...moved.values()].sort((a, b) => a.line - b.line || a.column - b.column);
}

function silences(
  { line, details }: Directive,
  ruleId: string | null | undefined,
  { start }: Range,
): boolean {
  if (!ruleId || start < line.start || start >= line.end) return false;
  const rules = details.split(/\s-{2,}\s/)[0]?.match(/[^\s,"']+/g);
  return !rules || rules.includes(ruleId);
}

/**
 * In a pipeline, a fix must lie inside one piece of the user's text. At the edge of one, the rule
 * saw neighbours that are not the real ones: `void` before `f(x)` is not `void` before `f`.
 */
function fixInSource(
  { range: [start, end], text }: Rule.Fix,
  projection: Projection,
): Rule.Fix | undefined {
  const touchesPipeline = projection.rewritten.slots.some(
    (slot) => slot.start <= end && start <= slot.end,
  );
  const margin = touchesPipeline ? 1 : 0;
  const place = projection.exactSource(range(start - margin, end + margin));
  if (!place || namesScaffolding(text, projection)) return undefined;
  return { range: [place.start + margin, place.end - margin], text };
}
