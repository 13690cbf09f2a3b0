import { PIPE_ERROR, placeOf } from "../../../compiler/targets/check/diagnostics";
import type { Projection } from "../../../compiler/targets/check/projection";
import { Lines } from "../../../compiler/text/lines";
import { placeReport } from "../../../editing/lint/reports";
import type { Tool } from "../../../project/tools";
import type { Ending } from "../../child";
import { projectionFor } from "../texts/check";
import { formatted } from "./formats";
import { without, type Linter, type Report } from "./linter";
import type { Run } from "./linting";
import type { Mirror } from "./mirror";

/** What the runs would have printed and exited with, had the tool read the user's text. */
export async function inUsersTerms(
  mirror: Mirror,
  linter: Linter,
  tool: Tool,
  args: string[],
  runs: [Run, ...Run[]],
): Promise<Ending> {
  const ask = async (words: string[]): Promise<string> =>
    (await mirror.run(words, { stdio: ["ignore", "pipe", "pipe"] })).stdout.toString();
  const isPiped = (file: string): boolean => mirror.piped.has(mirror.fileNamed(file));
  const projectionOf = memoized((name) => {
    const file = mirror.fileNamed(name);
    const source = mirror.piped.get(file)?.text;
    return source === undefined ? null : projectionFor(tool, file, source);
  });

  const found: Report[][] = [];
  const jsons: unknown[] = [];
  for (const { text, args: words, ending } of runs) {
    mirror.show({ ...tool, text });
    try {
      jsons.push(JSON.parse(await ask(linter.askingForJson(without(words, linter.fixFlags)))));
    } catch (error) {
      // It did not get as far as the files, and has said why.
      if (!(error instanceof SyntaxError)) throw error;
      return runs.find((run) => run.ending.code !== 0)?.ending ?? ending;
    }
    found.push(
      linter.reportsIn(
        jsons.at(-1),
        memoized((file) => linesIn(mirror, file)),
      ),
    );
  }
  const outputs = linter.outputs(args);
  const telling = runs.filter(({ ending }, index) => ending.code !== 0 || found[index]?.length);
  const isOwn = telling.length <= 1 && !found.flat().some(({ file }) => isPiped(file));
  const isOverwritten = runs.length > 1 && outputs.some(({ file }) => file);
  if (isOwn && !isOverwritten) return (telling[0] ?? runs[0]).ending;

  const kept = found.map((reports, index) =>
    reports.flatMap((report) => {
      const projection = projectionOf(report.file);
      if (!projection) return report;
      if (projection.findings.isUnreadable) return faultsAs(report, projection);
      if (runs[index]?.text === "check") return inSource(report, projection, linter) ?? [];
      return { ...report, lines: projection.sourceLines, labels: [] };
    }),
  );
  const reports = unique(kept.flat());
  let stdout = "";
  for (const { format, file } of outputs) {
    const own = file
      ? undefined
      : runs.map(({ ending }) => ending.stderr.toString() + ending.stdout.toString());
    const text = formatted(format, { linter, reports, json: jsons[0], own, isPiped });
    if (file) mirror.replace(mirror.fileNamed(file), text);
    else stdout += text;
  }

  let code = 0;
  for (const [index, { ending, args: words }] of runs.entries()) {
    const [before = [], after = []] = [found[index], kept[index]];
    if (code !== 0 || (ending.code === 0 && !after.some(({ rule }) => rule === FAULT))) continue;
    const most = before.length === after.length ? Infinity : await linter.mostWarnings(words, ask);
    // A failure that its reports do not explain stands.
    if (fails(after, most) || !fails(before, most)) code = ending.code || 1;
  }
  return { code, stdout: Buffer.from(stdout), stderr: Buffer.alloc(0) };
}

const FAULT = `pipewright(${PIPE_ERROR})`;

function fails(reports: Report[], mostWarnings: number): boolean {
  const count = (wanted: string): number =>
    reports.filter(({ severity }) => severity === wanted).length;
  return count("error") > 0 || count("warning") > mostWarnings;
}

/** The tool has tripped over the pipes of a file that we could not read either. */
function faultsAs({ file }: Report, { findings, sourceLines: lines }: Projection): Report[] {
  return findings.faults.map(({ reason: message, offset }) => {
    const labels = [{ start: offset, end: Math.min(offset + 1, lines.text.length) }];
    return { file, lines, severity: "error", rule: FAULT, message, labels };
  });
}

function inSource(report: Report, projection: Projection, linter: Linter): Report | undefined {
  const lines = projection.sourceLines;
  const [first, ...others] = report.labels;
  if (!first) return { ...report, lines };
  // With --type-check, oxlint passes TypeScript's own errors on.
  const code = Number(/\(TS(\d+)\)$/.exec(report.rule)?.[1]);
  const [rule, ...aliases] = linter.namesOf(report.rule);
  const placed = code
    ? {
        place: placeOf(projection, { ...first, code, message: report.message }),
        silencer: undefined,
      }
    : placeReport(projection, rule, first, report.message, aliases);
  if (!placed?.place || placed.silencer) return undefined;
  const reworded = (text: string | undefined): string | undefined =>
    text && projection.inUsersWords(text);
  const labels = [
    { ...placed.place, text: reworded(first.text) },
    ...others
      .filter(({ start }) => projection.isCopied(start))
      .map((label) => ({ ...projection.toSource(label), text: reworded(label.text) })),
  ];
  // Advice may quote the code, which in a pipeline is ours.
  const help = projection.exactSource(first) ? reworded(report.help) : undefined;
  const json =
    report.json && "advices" in report.json ? { ...report.json, advices: [] } : report.json;
  return { ...report, lines, message: projection.inUsersWords(report.message), help, labels, json };
}

/** A head that our text repeats is reported once, and so is what both passes find. */
function unique(reports: Report[]): Report[] {
  const keyOf = ({ file, rule, message, labels }: Report): string =>
    JSON.stringify([file, rule, message, labels[0]?.start]);
  return [...new Map(reports.map((report) => [keyOf(report), report])).values()];
}

function linesIn(mirror: Mirror, file: string): Lines {
  try {
    return new Lines(mirror.textOf(file));
  } catch {
    // A report may be about a folder, or about no file.
    return new Lines("");
  }
}

function memoized<Result>(compute: (key: string) => Result): (key: string) => Result {
  const known = new Map<string, Result>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Result;
  };
}
