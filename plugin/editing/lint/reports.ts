import type { Directive } from "../../compiler/targets/check/directives";
import { namesScaffolding, type Projection } from "../../compiler/targets/check/projection";
import type { Range } from "../../compiler/text/code";
import { placeOfReport } from "./authorship";

export interface PlacedReport {
  place: Range;
  message: string;
  /** The comment that silences it, of those that the projection hid from the linter. */
  silencer?: Directive;
}

/**
 * A linter's report on a projection as one on the source, or null if it is about our text. `aliases`
 * are other names by which a comment may silence the rule.
 */
export function placeReport(
  projection: Projection,
  rule: string | null | undefined,
  span: Range,
  message: string,
  aliases: string[] = [],
): PlacedReport | null {
  const place = placeOfReport(projection, rule ?? "", span);
  const wording = projection.inUsersWords(message);
  if (!place || namesScaffolding(wording, null)) return null;
  const silencer = projection.findings.directives?.find((found) =>
    [rule, ...aliases].some((name) => silences(found, name, place)),
  );
  return { place, message: wording, silencer };
}

function silences(
  { line, details }: Directive,
  rule: string | null | undefined,
  { start }: Range,
): boolean {
  if (!rule || start < line.start || start >= line.end) return false;
  const rules = details.split(/\s-{2,}\s|:/)[0]?.match(/[^\s,"']+/g);
  return !rules || rules.includes(rule);
}
