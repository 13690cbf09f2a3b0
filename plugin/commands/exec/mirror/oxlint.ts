// https://oxc.rs/docs/guide/usage/linter/cli
import type { Lines } from "../../../compiler/text/lines";
import { valuesOf, without, type Label, type Linter, type Report } from "./linter";

interface Diagnostic extends Record<string, unknown> {
  message: string;
  code?: string;
  severity: string;
  help?: string;
  url?: string;
  filename?: string;
  /** In bytes. */
  labels?: { label?: string; span: { offset: number; length: number } }[];
}

const FORMAT = /^(?:-f|--format)$/;

const widthOf = (text: string): number => Buffer.byteLength(text);

/** `-fjson` is `-f json`. */
const spelledOut = (args: string[]): string[] => args.map((arg) => arg.replace(/^-f(?=\w)/, "-f="));

export const oxlint: Linter = {
  name: "oxlint",
  passes: (args) => [{ text: "check", args }],
  fixFlags: /^--fix(?:-suggestions|-dangerously)?$/,
  withColours: (args) => args,
  outputs(args) {
    if (args.includes("--silent")) return [];
    const chosen = valuesOf(spelledOut(args), FORMAT).at(-1)?.[1];
    return [{ format: chosen ?? (process.env.GITHUB_ACTIONS ? "github" : "default") }];
  },
  askingForJson: (args) => [
    "--format=json",
    ...without(spelledOut(args), /^(?:-f|--format|--silent)$/, FORMAT),
  ],
  reportsIn: (json, linesOf) =>
    (json as { diagnostics: Diagnostic[] }).diagnostics.map((found): Report => {
      const { filename: file = "", code: rule = "", message, help, url } = found;
      const lines = linesOf(file);
      const labels = (found.labels ?? []).map(({ label, span: { offset, length } }) => ({
        start: offsetAt(lines, offset),
        end: offsetAt(lines, offset + length),
        text: label,
      }));
      const severity =
        found.severity === "error" || found.severity === "warning" ? found.severity : "info";
      return { file, lines, severity, rule, message, help, url, labels, json: found };
    }),
  jsonWith: (json, reports) => ({
    ...(json as object),
    diagnostics: reports.map(
      ({ json: own, file, lines, severity, rule, message, help, labels }) => ({
        code: rule,
        severity,
        filename: file,
        ...own,
        message,
        help,
        labels: labels.map((label) => ({ label: label.text, span: spanOf(label, lines) })),
      }),
    ),
  }),
  widthOf,
  namesOf(rule) {
    const [, plugin = "", name = rule] = /^(?:eslint-plugin-)?(.*)\((.*)\)$/.exec(rule) ?? [];
    const plugins = plugin.startsWith("typescript")
      ? ["@typescript-eslint", "typescript", "typescript-eslint"]
      : [plugin];
    const full = plugins.map((prefix) => `${prefix}/${name}`);
    return plugin === "eslint" ? [name, ...full, `@typescript-eslint/${name}`] : [...full, name];
  },
  async mostWarnings(args, ask) {
    const printed = await ask(["--print-config", ...args]);
    if (args.includes("--deny-warnings") || /"denyWarnings":\s*true/.test(printed)) return 0;
    const most =
      valuesOf(args, /^--max-warnings$/).at(-1)?.[1] ?? /"maxWarnings":\s*(\d+)/.exec(printed)?.[1];
    return Number(most ?? Infinity);
  },
  reportStart: /^ {2}[x!>×⚠☞] /u,
  fileOfReport: /(?:,-|╭─)\[(.+?):\d+:\d+\]/,
  summaryStart: /^Found \d+ warning/,
};

function spanOf({ start, end }: Label, lines: Lines): object {
  const { line, column } = lines.positionAt(start);
  const width = (from: number, to: number): number => widthOf(lines.text.slice(from, to));
  return {
    offset: width(0, start),
    length: width(start, end),
    line: line + 1,
    column: width(start - column, start) + 1,
  };
}

const bytesOf = new WeakMap<Lines, Buffer>();

function offsetAt(lines: Lines, byte: number): number {
  const bytes = bytesOf.get(lines) ?? Buffer.from(lines.text);
  bytesOf.set(lines, bytes);
  return bytes.length === lines.text.length ? byte : bytes.toString("utf8", 0, byte).length;
}
