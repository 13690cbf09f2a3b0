// https://biomejs.dev/reference/cli/
import type { Lines } from "../../../compiler/text/lines";
import { valuesOf, without, type Linter, type Output, type Pass, type Report } from "./linter";

/** Both from 1, or 0 for a whole file. */
interface Position {
  line: number;
  column: number;
}

interface Diagnostic extends Record<string, unknown> {
  severity: string;
  message: string;
  category?: string;
  location?: { path?: string; start?: Position; end?: Position };
}

const REPORTING = /^--(?:reporter|reporter-file|max-diagnostics|colors)$/;
const PARTS = /^--(?:formatter|linter|assist)-enabled$/;

/** The rules that are judged by their name in ESLint, where that is not the same in kebab case. */
const ESLINT_NAMES: Partial<Record<string, string>> = {
  useTemplate: "prefer-template",
  noYodaExpression: "yoda",
  useValidTypeof: "valid-typeof",
  noNegationElse: "no-negated-condition",
  noUselessStringConcat: "no-useless-concat",
  noConstantBinaryExpressions: "no-constant-binary-expression",
};

const widthOf = (text: string): number => [...text].length;

export const biome: Linter = {
  name: "Biome",
  passes(args) {
    const command = args.find((arg) => /^(?:lint|format|check|ci)$/.test(arg));
    if (command === "lint") return [{ text: "check", args }];
    if (command === "format") return [{ text: "layout", args }];
    const parts = valuesOf(args, PARTS).map(([flag, value]) => `${flag}=${value}`);
    const only = (text: Pass["text"], ...off: string[]): Pass => ({
      text,
      args: [
        ...without(args, PARTS, PARTS),
        ...parts.filter((part) => !off.some((name) => part.startsWith(`--${name}`))),
        ...off.map((name) => `--${name}-enabled=false`),
        // Between them the passes have the files, and the project's config may leave one of them none.
        ...(text === "layout" && !args.includes("--no-errors-on-unmatched")
          ? ["--no-errors-on-unmatched"]
          : []),
      ],
    });
    return [only("check", "formatter"), only("layout", "linter", "assist")];
  },
  fixFlags: /^--(?:write|fix|unsafe|suppress)$/,
  withColours: (args) =>
    valuesOf(args, /^--colors$/).length > 0 ? args : [...args, "--colors=force"],
  outputs(args) {
    const outputs: Output[] = [];
    for (const [flag, value] of valuesOf(args, /^--reporter(?:-file)?$/)) {
      const last = outputs.at(-1);
      if (flag === "--reporter") outputs.push({ format: value });
      else if (last && !last.file) last.file = value;
      else outputs.push({ format: "default", file: value });
    }
    if (outputs.length > 0) return outputs;
    const annotates = process.env.GITHUB_ACTIONS && args.includes("ci");
    return [{ format: "default" }, ...(annotates ? [{ format: "github" }] : [])];
  },
  askingForJson: (args) => [
    ...without(args, REPORTING, REPORTING),
    "--reporter=json",
    "--max-diagnostics=none",
    "--colors=off",
  ],
  reportsIn: (json, linesOf) =>
    (json as { diagnostics: Diagnostic[] }).diagnostics.map((found): Report => {
      const { path: file = "", start, end = start } = found.location ?? {};
      const lines = linesOf(file);
      const offsetAt = ({ line, column }: Position): number =>
        lines.startOf(line - 1) + [...lines.textOf(line - 1)].slice(0, column - 1).join("").length;
      const rule = found.category ?? "";
      return {
        file,
        lines,
        severity: /error|fatal/.test(found.severity)
          ? "error"
          : found.severity === "warning"
            ? "warning"
            : "info",
        rule,
        // The difference that would follow is not in the JSON.
        message: rule === "format" ? "File content differs from formatting output" : found.message,
        labels: start?.line && end ? [{ start: offsetAt(start), end: offsetAt(end) }] : [],
        json: found,
      };
    }),
  jsonWith(json, reports) {
    const count = (wanted: string): number =>
      reports.filter(({ severity }) => severity === wanted).length;
    const { summary } = json as { summary: object };
    return {
      ...(json as object),
      summary: {
        ...summary,
        errors: count("error"),
        warnings: count("warning"),
        infos: count("info"),
      },
      diagnostics: reports.map(
        ({ json: own, file, lines, severity, rule, message, labels: [place] }) => ({
          severity,
          category: rule,
          advices: [],
          ...own,
          message,
          location: {
            path: file,
            start: positionOf(lines, place?.start),
            end: positionOf(lines, place?.end),
          },
        }),
      ),
    };
  },
  widthOf,
  namesOf(rule) {
    const parts = rule.split("/");
    const name = parts.at(-1) ?? rule;
    const kebab = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return [
      `biome/${ESLINT_NAMES[name] ?? kebab}`,
      ...parts.map((_, n) => parts.slice(0, n + 1).join("/")),
    ];
  },
  mostWarnings: (args) => Promise.resolve(args.includes("--error-on-warnings") ? 0 : Infinity),
  reportStart: /^\S+ .*━━━$/,
  fileOfReport: /^(.+?)(?::\d+:\d+)? \S+ +(?:[A-Z]+ +)*━/,
  summaryStart:
    /^(?:(?:check|lint|format|ci) ━|Checked \d+ file|Skipped \d+ suggested|The number of diagnostics)/,
};

function positionOf(lines: Lines, offset: number | undefined): Position {
  if (offset === undefined) return { line: 0, column: 0 };
  const { line, column } = lines.positionAt(offset);
  return { line: line + 1, column: widthOf(lines.textOf(line).slice(0, column)) + 1 };
}
