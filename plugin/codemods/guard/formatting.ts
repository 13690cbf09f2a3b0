import { SourceFault } from "../../compiler/parse/fault";
import { read, unreadableAfter, unreadableBefore, type Refusal, type Subject } from "./subject";
import { Trees } from "./trees";

/** Gives null if `formatted` has the tree of the source. */
export function refuseFormatting(subject: Subject, formatted: string): Refusal | null {
  if (formatted === subject.source) return null;
  const [before, after] = [read(subject, subject.source), read(subject, formatted)];
  if (before instanceof SourceFault) return unreadableBefore(before);
  if (after instanceof SourceFault) return unreadableAfter(after, 0);
  const offset = new Trees().firstDifference(before, after);
  return offset === null
    ? null
    : { reason: "Formatting would change what this code means.", offset };
}
