import type { Linter } from "eslint";
import type { OurText } from "../../codemods/guard";
import type { Projection } from "../../compiler/targets/check/projection";
import { range, type Range } from "../../compiler/text/code";
import { Lines } from "../../compiler/text/lines";
import { placeReport, type PlacedReport } from "../../editing/lint/reports";
import { fixesInSource } from "./fixes";

type Message = Linter.LintMessage;

function located(
  { start, end }: Range,
  { sourceLines }: Projection,
): Pick<Message, "line" | "column" | "endLine" | "endColumn"> {
  const [first, last] = [sourceLines.positionAt(start), sourceLines.positionAt(end)];
  return {
    line: first.line + 1,
    column: first.column + 1,
    endLine: last.line + 1,
    endColumn: last.column + 1,
  };
}

export function faultsOf(projection: Projection): Message[] {
  return projection.findings.faults.map(({ reason, offset }) => ({
    ...located(range(offset, offset), projection),
    ruleId: null,
    fatal: true,
    severity: 2,
    message: `Parsing error: ${reason}`,
  }));
}

/** ESLint's reports on a projection, as reports on the source. */
export function messagesInSource(messages: Message[], ours: OurText): Message[] {
  const { projection } = ours;
  const text = new Lines(projection.text);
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
    const report: PlacedReport | null = message.fatal
      ? { place: projection.toSource(span), message: projection.inUsersWords(message.message) }
      : placeReport(projection, ruleId, span, message.message);
    if (!report) continue;

    const { place, message: wording, silencer } = report;
    moved.set(`${String(ruleId)}:${place.start}:${wording}`, {
      ...message,
      ...located(place, projection),
      message: wording,
      ...(silencer && { fix: undefined, suppressions: [{ kind: "directive", justification: "" }] }),
    });
  }
  const sorted = [...moved.values()].sort((a, b) => a.line - b.line || a.column - b.column);
  return withSafeFixes(sorted, ours);
}

function withSafeFixes(messages: Message[], ours: OurText): Message[] {
  const offers = messages.flatMap((message) => [message, ...(message.suggestions ?? [])]);
  const safe = fixesInSource(
    offers.flatMap(({ fix }) => fix ?? []),
    ours,
  );
  return messages.map(({ fix, suggestions, ...rest }) => {
    const safeFix = fix && safe.get(fix);
    const safeSuggestions = suggestions?.flatMap((suggestion) => {
      const change = safe.get(suggestion.fix);
      return change ? { ...suggestion, fix: change } : [];
    });
    return {
      ...rest,
      ...(safeFix && { fix: safeFix }),
      ...(safeSuggestions?.length && { suggestions: safeSuggestions }),
    };
  });
}
