import { codeIn } from "../../compiler/component-code";
import type { Settings } from "../../compiler/options";
import { dialectsFor } from "../../compiler/parse/dialects";
import { SourceFault } from "../../compiler/parse/fault";
import { parse, type ParsedFile } from "../../compiler/parse/parse";

/** A file as it stands before an edit. */
export interface Subject {
  source: string;
  filename: string;
  settings: Settings;
}

/** Why an edit must not be made. */
export interface Refusal {
  /** A sentence for the user. */
  reason: string;
  /** In the source before the edit. */
  offset: number;
}

/**
 * Parses a version of the file, or the scripts of a component at their offsets. It goes past errors
 * that leave the tree whole, such as a name declared twice.
 */
export function read(
  { filename, settings }: Omit<Subject, "source">,
  text: string,
): ParsedFile | SourceFault {
  const { text: code, filename: name } = codeIn(text, filename);
  const dialects = [...dialectsFor(name, code)];
  try {
    const ways = [...dialects, ...dialects.map((dialect) => ({ ...dialect, errorRecovery: true }))];
    const file = parse(code, settings, ways);
    return file.faults[0] ?? file;
  } catch (error) {
    if (error instanceof SourceFault) return error;
    throw error;
  }
}

export function unreadableBefore({ message, offset }: SourceFault): Refusal {
  return { reason: `The file has a syntax error: ${message}`, offset };
}

export function unreadableAfter({ message }: SourceFault, offset: number): Refusal {
  return { reason: `The change would leave a syntax error: ${message}`, offset };
}
