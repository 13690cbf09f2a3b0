import { hasPins, pinsIn, type Site } from "../../analyze/sites";
import type { Trace } from "../../options";
import type { Node } from "../../parse/nodes";
import type { ParsedFile } from "../../parse/parse";
import type { Context } from "../../rewrite/context";
import { homeOf } from "../../rewrite/temporaries";
import { contains, type Code, type Range } from "../../text/code";
import { Lines } from "../../text/lines";
import { endOf, firstPast } from "../../text/search";

/** What traced code tells the tracer of itself, as JSON. The first step is the head. */
export interface TracedPipeline {
  filename: string;
  line: number;
  /** The trace was narrowed to this pipeline. */
  isOnlyOne: boolean;
  /** `line` is the one on which the step ends. */
  steps: { text: string; line: number }[];
}

/** A value that traced code shows: a step's result, the test of `if` or `?|>`, or what it awaits. */
export type Sight = "step" | "if" | "nullish" | "await";

/** What traced code calls while a pipeline runs. */
export interface Probe {
  /** Calls `evaluate`, and notes if it throws. */
  run<Result>(evaluate: () => Result): Result;
  /** Gives `value` back. */
  see<Seen>(value: Seen, sight: Sight): Seen;
}

export type StartRun = (pipeline: string) => Probe;

const LONGEST_TEXT = 80;
/** Where there is no tracer, as in a browser, the code runs all the same. */
const IDLE_PROBE = "{ run: (f) => f(), see: (v) => v }";

/** Writes the calls by which one pipeline or then-chain reports to its `Probe`. */
export class Tracing {
  private readonly probe: string;
  private readonly pins: Node[];
  private readonly pipeline: TracedPipeline;
  /** Filled by `close`, as the head comes before the steps are known. */
  private readonly description: Code[] = [];

  constructor(
    site: Node,
    private readonly trace: Trace,
    private readonly context: Context,
  ) {
    this.probe = context.temporaries.declareIn(homeOf(site));
    // The parts of a target are evaluated before the probe is there.
    const start = site.type === "Pipeline" && site.assigns ? site.head.end : site.start;
    this.pins = [...pinsIn(site)].filter((pin) => pin.start >= start);
    this.pipeline = {
      filename: trace.filename,
      line: lineAt(site.start, context.file),
      isOnlyOne: trace.line !== undefined,
      steps: [],
    };
  }

  /** `code`, which is the value after `part`. */
  step(part: Range, code: Code): Code {
    const { file } = this.context;
    const text = oneLineOf(part, file);
    const isHead = this.pipeline.steps.push({ text, line: lineAt(part.end, file) }) === 1;
    const pins = this.pins.filter((pin) => contains(part, pin));
    for (const pin of pins) if (pin.type === "AwaitExpression") this.watchAwait(pin.argument);
    const start = [this.trace.tracer, "?.(", this.description, `) ?? ${IDLE_PROBE}`];
    const probe = isHead ? [`(${this.probe} = `, start, ")"] : this.probe;
    return [probe, ".see(", pins.length > 0 ? code : this.caught(code), ', "step")'];
  }

  see(code: Code, sight: Sight): Code {
    return [`${this.probe}.see(`, code, `, "${sight}")`];
  }

  /** Call this once the topics of the test are filled. */
  watchTest(test: Node): void {
    this.context.edits.replace(test, this.see(["(", test, ")"], "if"));
  }

  close(): void {
    this.description.push(JSON.stringify(JSON.stringify(this.pipeline)));
  }

  // No function can be put around a step that awaits, so its promise is watched.
  private watchAwait(operand: Node | undefined): void {
    if (!operand) return;
    const code = hasPins(operand) ? operand : this.caught(operand);
    this.context.edits.replace(operand, [" ", this.see(code, "await")]);
  }

  private caught(code: Code): Code {
    return [`${this.probe}.run(() => (`, code, "))"];
  }
}

function oneLineOf({ start, end }: Range, { source, comments }: ParsedFile): string {
  let text = "";
  let position = start;
  for (const comment of comments.slice(
    firstPast(comments, start, endOf),
    firstPast(comments, end, endOf),
  )) {
    text += `${source.slice(position, comment.start)} `;
    position = comment.end;
  }
  return (text + source.slice(position, end)).replace(/\s+/g, " ").slice(0, LONGEST_TEXT);
}

/** The sites that `trace` asks for. */
export function sitesToTrace(sites: Site[], { line }: Trace, file: ParsedFile): Site[] {
  if (line === undefined) return sites;
  const holdsLine = ({ start, end }: Range): boolean =>
    lineAt(start, file) <= line && line <= lineAt(end, file);
  const around = sites.filter(({ node }) => holdsLine(node));
  // The line may be that of `const a =`, above the head.
  if (around.length === 0) return sites.filter(({ node }) => startsOn(line, node, file));
  return around.filter(
    (site) =>
      !around.some((inner) => inner !== site && contains(site.node, inner.node)) ||
      startsOf(site).some((start) => lineAt(start, file) === line),
  );
}

function startsOn(line: number, site: Node, file: ParsedFile): boolean {
  const { kind, node } = homeOf(site);
  return lineAt((kind === "arrow" ? (node.parent as Node) : node).start, file) === line;
}

function startsOf(site: Site): number[] {
  const steps =
    site.kind === "pipeline"
      ? site.node.steps
      : [...site.steps.values()].map(({ member }) => member.property);
  return [site.node, ...steps].map(({ start }) => start);
}

const linesByFile = new WeakMap<ParsedFile, { lines: Lines; scriptStart: number }>();

function lineAt(offset: number, file: ParsedFile): number {
  let known = linesByFile.get(file);
  if (!known) {
    const page = file.settings.trace?.page ?? file.source;
    known = { lines: new Lines(page), scriptStart: Math.max(0, page.indexOf(file.source)) };
    linesByFile.set(file, known);
  }
  return known.lines.positionAt(known.scriptStart + offset).line + 1;
}
