import { SourceFault } from "../../compiler/parse/fault";
import type { Node } from "../../compiler/parse/nodes";
import type { ParsedFile } from "../../compiler/parse/parse";
import { read, unreadableAfter, unreadableBefore, type Refusal, type Subject } from "./subject";
import { Trees } from "./trees";

/** Gives null if `formatted` has the tree of the source. */
export function refuseFormatting(subject: Subject, formatted: string): Refusal | null {
  if (formatted === subject.source) return null;
  const [before, after] = [read(subject, subject.source), read(subject, formatted)];
  if (before instanceof SourceFault) return unreadableBefore(before);
  if (after instanceof SourceFault) return unreadableAfter(after, 0);
  const trees = new Trees();
  const [old, made] = [topLevelOf(before), topLevelOf(after)];
  const changed = old.find((statement, index) => {
    const counterpart = made[index];
    return !counterpart || trees.numberOf(counterpart) !== trees.numberOf(statement);
  });
  if (!changed && old.length === made.length) return null;
  return { reason: "Formatting would change what this code means.", offset: changed?.start ?? 0 };
}

function topLevelOf({ program }: ParsedFile): Node[] {
  return [...program.directives, ...program.body].filter(({ type }) => type !== "EmptyStatement");
}
