import type { Range } from "../../../compiler/text/code";
import type { Lines } from "../../../compiler/text/lines";
import type { Text } from "../../../project/tools";

export type Severity = "error" | "warning" | "info";

export interface Label extends Range {
  text?: string;
}

/** One finding of a linter. Its offsets are in `lines`. */
export interface Report {
  /** As the tool names it. */
  file: string;
  lines: Lines;
  severity: Severity;
  rule: string;
  message: string;
  help?: string;
  url?: string;
  /** The first is its place. One about a whole file has none. */
  labels: Label[];
  /** The tool's own record of it. */
  json?: Record<string, unknown>;
}

/** One run of the tool. */
export interface Pass {
  text: Text;
  args: string[];
}

/** Where the user wants the reports, and how. */
export interface Output {
  format: string;
  file?: string;
}

/** What `exec` has to know of a native linter. */
export interface Linter {
  name: string;
  /** Checking and formatting take a text each. */
  passes(args: string[]): Pass[];
  /** The flags with which it edits files. */
  fixFlags: RegExp;
  withColours(args: string[]): string[];
  outputs(args: string[]): Output[];
  /** Arguments for all of the same reports, in JSON. */
  askingForJson(args: string[]): string[];
  /** `linesOf` gives the text of a file by the tool's name for it. */
  reportsIn(json: unknown, linesOf: (file: string) => Lines): Report[];
  /** Its JSON again, with other reports. */
  jsonWith(json: unknown, reports: Report[]): unknown;
  /** The number of columns that it counts in the start of a line. */
  widthOf(text: string): number;
  /** The names by which a comment may silence a rule. The first is as ESLint would have it. */
  namesOf(rule: string): string[];
  /** How many warnings it lets pass. `ask` gives its output for other arguments. */
  mostWarnings(args: string[], ask: (args: string[]) => Promise<string>): Promise<number>;
  /** Matches the first line of a report in its default format, without colours. */
  reportStart: RegExp;
  /** Captures the file in such a report. */
  fileOfReport: RegExp;
  /** Matches the start of what follows the reports there. */
  summaryStart: RegExp;
}

/** `args` without the flags that match, and without the value that follows one of `valued`. */
export function without(args: string[], flags: RegExp, valued?: RegExp): string[] {
  return args.filter(
    (arg, index) => !flags.test(arg.replace(/=.*/s, "")) && !valued?.test(args[index - 1] ?? ""),
  );
}

/** Each flag that matches, with its value, whether that follows `=` or a space. */
export function valuesOf(args: string[], flags: RegExp): [flag: string, value: string][] {
  return args.flatMap((arg, index) => {
    const [flag = "", value = args[index + 1] ?? ""] = arg.split(/=(.*)/s);
    return flags.test(flag) ? [[flag, value] as [string, string]] : [];
  });
}
