// Prints as the tsc of TypeScript 7 does. The API of 7.0 has no formatter.
import { EOL } from "node:os";
import type { Lines } from "../compiler/text/lines";
import type { NativeDiagnostic } from "./native-api";
import { errorSummary, shownName, type Finding } from "./report";

const enum Style {
  Gutter = 7,
  Grey = 90,
  Red = 91,
  Yellow = 93,
  Blue = 94,
  Cyan = 96,
}

/** By the number that TypeScript gives each. */
const CATEGORIES = [
  ["warning", Style.Yellow],
  ["error", Style.Red],
  ["suggestion", Style.Grey],
  ["message", Style.Blue],
] as const;

const FILE_IS_BINARY = 1490;
/** A longer frame shows its first two and last two lines. */
const MOST_FRAME_LINES = 4;

export type LinesOf = (fileName: string) => Lines;

export function findingOf(diagnostic: NativeDiagnostic, linesOf: LinesOf): Finding {
  const { code, fileName, pos: offset, relatedInformation = [] } = diagnostic;
  const [category, style] = CATEGORIES[diagnostic.category] ?? CATEGORIES[1];
  const message = messageOf(diagnostic);
  let plain = `${category} TS${code}: ${message}${EOL}`;
  let pretty = styled(style, category) + styled(Style.Grey, ` TS${code}: `) + message;
  let place: Finding["place"];
  if (fileName) {
    const lines = linesOf(fileName);
    const { line, column } = lines.positionAt(offset);
    place = { filename: fileName, offset, line: line + 1 };
    plain = `${shownName(fileName)}(${line + 1},${column + 1}): ${plain}`;
    pretty = `${locationOf(fileName, offset, lines)} - ${pretty}`;
    if (code !== FILE_IS_BINARY) pretty += EOL + frameOf(diagnostic, lines, "", style) + EOL;
  }
  for (const related of relatedInformation) {
    if (related.fileName) {
      const lines = linesOf(related.fileName);
      pretty += `${EOL}  ${locationOf(related.fileName, related.pos, lines)} - ${messageOf(related)}`;
      pretty += frameOf(related, lines, "    ", Style.Cyan);
    }
    pretty += EOL;
  }
  return { code, message, place, plain, pretty: pretty + EOL };
}

/** Unlike its predecessors, this tsc ends a table of files in a blank line too. */
export function nativeSummary(findings: Finding[]): string {
  return errorSummary(findings).replace(/(?<!\n\r?)\r?\n$/, "$&$&");
}

function styled(style: Style, text: string): string {
  return `\x1b[${style}m${text}\x1b[0m`;
}

export function messageOf({ text, messageChain = [] }: NativeDiagnostic, indent = "  "): string {
  return text + messageChain.map((link) => EOL + indent + messageOf(link, `${indent}  `)).join("");
}

function locationOf(fileName: string, offset: number, lines: Lines): string {
  const { line, column } = lines.positionAt(offset);
  const numbers = [line, column].map((index) => styled(Style.Yellow, String(index + 1)));
  return [styled(Style.Cyan, shownName(fileName)), ...numbers].join(":");
}

function frameOf(
  { pos, end }: NativeDiagnostic,
  lines: Lines,
  indent: string,
  style: Style,
): string {
  const [first, last] = [lines.positionAt(pos), lines.positionAt(end)];
  const isCut = last.line - first.line >= MOST_FRAME_LINES;
  const width = Math.max(String(last.line + 1).length, isCut ? "...".length : 0);
  const row = (label: string, text: string): string =>
    `${EOL}${indent}${styled(Style.Gutter, label.padStart(width))} ${text}`;

  let frame = "";
  for (let line = first.line; line <= last.line; line++) {
    if (isCut && line === first.line + 2) {
      frame += row("...", "");
      line = last.line - 1;
    }
    const text = lines.textOf(line).trimEnd().replaceAll("\t", " ");
    const from = line === first.line ? first.column : 0;
    const to = line === last.line ? last.column + Number(pos === end) : text.length;
    const marks = " ".repeat(from) + "~".repeat(Math.max(0, to - from));
    frame += row(String(line + 1), text) + row("", styled(style, marks));
  }
  return frame;
}
