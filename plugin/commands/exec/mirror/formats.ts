// The formats that linters share, for reports that the tool cannot print as it never saw their text.
import { createHash } from "node:crypto";
import { stripVTControlCharacters } from "node:util";
import { codeFrame } from "../../../compiler/text/code-frame";
import type { Position } from "../../../compiler/text/lines";
import { UsageError } from "../../../project/usage-error";
import type { Linter, Report } from "./linter";

export interface Results {
  linter: Linter;
  reports: Report[];
  /** The tool's JSON, for what is in it beside the reports. */
  json: unknown;
  /** What each run printed, if that was in this format. */
  own?: string[];
  isPiped: (file: string) => boolean;
}

/** A report with its place as the tool counts it, from 1. */
interface Placed extends Report {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

const CARET = /^ +\| \s*\^$/m;

type Format = (reports: Placed[], results: Results) => string;

const asLines =
  (line: (report: Placed) => string): Format =>
  (reports) =>
    reports.map((report) => `${line(report)}\n`).join("");
const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const at = ({ file, line, column }: Placed): string => `${file}:${line}:${column}`;

const brief = asLines(
  (r) => `${at(r)}: ${r.severity} ${r.rule}: ${r.message}${r.help ? ` help: ${r.help}` : ""}`,
);
const withTotals =
  (format: Format): Format =>
  (reports, results) =>
    `${format(reports, results)}${totalsOf(reports)}`;

const FORMATS: Partial<Record<string, Format>> = {
  default: withTotals(forPeople),
  agent: brief,
  concise: withTotals(brief),
  summary: withTotals(brief),
  stylish: withTotals((reports) =>
    byFile(
      reports,
      (file, own) =>
        `${file}\n${own.map((r) => `  ${r.line}:${r.column}  ${r.severity}  ${r.message}  ${r.rule}\n`).join("")}\n`,
    ),
  ),
  unix: asLines(
    (r) => `${at(r)}: ${r.message} [${r.severity === "error" ? "Error" : "Warning"}/${r.rule}]`,
  ),
  json: (reports, { linter, json }) => `${JSON.stringify(linter.jsonWith(json, reports))}\n`,
  "json-pretty": (reports, { linter, json }) => asJson(linter.jsonWith(json, reports)),

  // https://docs.github.com/en/actions/reference/workflows-and-actions/workflow-commands
  github: asLines((r) => {
    const escaped = (text: string, special: RegExp): string =>
      text.replace(special, encodeURIComponent);
    const [file, title] = [r.file, r.rule].map((text) => escaped(text, /[%\r\n:,]/g));
    const place = `line=${r.line},endLine=${r.endLine},col=${r.column},endColumn=${r.endColumn}`;
    return `::${r.severity.replace("info", "notice")} file=${file},${place},title=${title}::${escaped(r.message, /[%\r\n]/g)}`;
  }),
  gitlab: (reports) =>
    asJson(
      reports.map((r) => ({
        description: r.message,
        check_name: r.rule,
        fingerprint: createHash("sha256")
          .update(`${at(r)} ${r.rule} ${r.message}`)
          .digest("hex")
          .slice(0, 16),
        severity: { error: "critical", warning: "major", info: "minor" }[r.severity],
        location: { path: r.file, lines: { begin: r.line, end: r.endLine } },
      })),
    ),
  checkstyle: (reports) =>
    xmlOf(
      "checkstyle",
      { version: 4.3 },
      byFile(reports, (name, own) =>
        tag(
          "file",
          { name },
          own
            .map(({ line, column, severity, message, rule }) =>
              tag("error", { line, column, severity, message, source: rule }),
            )
            .join(""),
        ),
      ),
    ),
  junit(reports, { linter }) {
    const counts = ({ length }: Placed[]): object => ({
      tests: length,
      failures: length,
      errors: 0,
    });
    const testCase = ({ line, column, message, rule }: Placed): string =>
      tag(
        "testcase",
        { name: rule, line, column },
        tag("failure", { message }, inXml(`line ${line}, column ${column}, ${message}`)),
      );
    const suites = byFile(reports, (name, own) =>
      tag("testsuite", { name, ...counts(own) }, own.map(testCase).join("")),
    );
    return xmlOf("testsuites", { name: linter.name, ...counts(reports) }, suites);
  },
  sarif: (reports, { linter }) =>
    asJson({
      $schema: "https://json.schemastore.org/sarif-2.1.0.json",
      version: "2.1.0",
      runs: [
        {
          tool: {
            driver: {
              name: linter.name,
              rules: [
                ...new Map(reports.map((r) => [r.rule, { id: r.rule, helpUri: r.url }])).values(),
              ],
            },
          },
          results: reports.map((r) => {
            const [start, end] = [r.labels[0]?.start, r.labels[0]?.end].map(
              (offset) => r.lines.positionAt(offset ?? 0).column + 1,
            );
            const region = {
              startLine: r.line,
              startColumn: start,
              endLine: r.endLine,
              endColumn: end,
            };
            return {
              ruleId: r.rule,
              level: r.severity.replace("info", "note"),
              message: { text: r.message },
              locations: [
                {
                  physicalLocation: {
                    artifactLocation: { uri: encodeURI(r.file.replaceAll("\\", "/")) },
                    region,
                  },
                },
              ],
            };
          }),
          columnKind: "utf16CodeUnits",
        },
      ],
    }),
  rdjson: (reports, { linter }) =>
    asJson({
      source: { name: linter.name },
      diagnostics: reports.map((r) => ({
        code: { value: r.rule, url: r.url },
        location: {
          path: r.file,
          range: {
            start: { line: r.line, column: r.column },
            end: { line: r.endLine, column: r.endColumn },
          },
        },
        message: r.message,
        severity: r.severity.toUpperCase(),
      })),
    }),
};

export function formatted(name: string, results: Results): string {
  const format = FORMATS[name];
  if (!format) {
    throw new UsageError(
      `Reports on files with pipes cannot be given as ${name}. Choose from ${Object.keys(FORMATS).join(", ")}.`,
    );
  }
  const placed = results.reports.map((report): Placed => {
    const [start, end] = [report.labels[0]?.start, report.labels[0]?.end].map((offset = 0) => {
      const { line, column } = report.lines.positionAt(offset);
      return {
        line: line + 1,
        column: results.linter.widthOf(report.lines.textOf(line).slice(0, column)) + 1,
      };
    }) as [Position, Position];
    return { ...report, ...start, endLine: end.line, endColumn: end.column };
  });
  return format(placed, results);
}

/**
 * The tool's own words on other files stay, as they say more than its JSON does. They may be only
 * part of a file's reports: Biome stops at a limit, which reports on our text can use up.
 */
function forPeople(reports: Placed[], { linter, own = [], isPiped }: Results): string {
  const blocks = [...new Set(own.flatMap((output) => blocksIn(output, linter)))].map((text) => {
    const [, file = ""] = linter.fileOfReport.exec(stripVTControlCharacters(text)) ?? [];
    return { file, text };
  });
  const unshown = new Map<string, number>();
  for (const { file } of reports) unshown.set(file, (unshown.get(file) ?? 0) + 1);
  for (const { file } of blocks) unshown.set(file, (unshown.get(file) ?? 0) - 1);
  const isOurs = ({ file }: { file: string }): boolean =>
    isPiped(file) || (unshown.get(file) ?? 0) > 0;
  const theirs = blocks.filter((block) => !isOurs(block)).map(({ text }) => text);
  return [...theirs, ...reports.filter(isOurs).map(described)].join("");
}

function blocksIn(output: string, { reportStart, summaryStart }: Linter): string[] {
  const blocks: string[] = [];
  let isInReport = false;
  for (const line of output.split("\n")) {
    const plain = stripVTControlCharacters(line);
    if (summaryStart.test(plain)) isInReport = false;
    else if (reportStart.test(plain)) isInReport = Boolean(blocks.push(""));
    if (isInReport) blocks[blocks.length - 1] += `${line}\n`;
  }
  return blocks;
}

function described(report: Placed): string {
  const { file, severity, rule, message, help, labels, lines } = report;
  const frames = labels.map(
    ({ start, text }) =>
      `${codeFrame(lines, lines.positionAt(start)).replace(CARET, (caret) => (text ? `${caret} ${text}` : caret))}\n`,
  );
  const place = labels.length > 0 ? at(report) : file;
  return `${place}: ${severity} ${rule}: ${message}\n${frames.join("")}${help ? `help: ${help}\n` : ""}\n`;
}

function totalsOf(reports: Placed[]): string {
  const count = (wanted: string): string => {
    const { length } = reports.filter(({ severity }) => severity === wanted);
    return `${length} ${wanted}${length === 1 ? "" : "s"}`;
  };
  return `Found ${count("warning")} and ${count("error")}.\n`;
}

function byFile(reports: Placed[], write: (file: string, own: Placed[]) => string): string {
  const files = new Set(reports.map(({ file }) => file));
  return [...files]
    .map((name) =>
      write(
        name,
        reports.filter(({ file }) => file === name),
      ),
    )
    .join("");
}

function xmlOf(name: string, attributes: object, content: string): string {
  return `<?xml version="1.0" encoding="utf-8"?>\n${tag(name, attributes, content)}`;
}

function tag(name: string, attributes: object, content = ""): string {
  const list = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${inXml(String(value))}"`,
  );
  return `<${name}${list.join("")}>${content}</${name}>\n`;
}

function inXml(text: string): string {
  return text.replace(/[<>&"\n]/g, (special) => `&#${special.charCodeAt(0)};`);
}
