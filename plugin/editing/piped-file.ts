import { carryBack, type OurText } from "../codemods/guard";
import type { Settings } from "../compiler/options";
import type { Fix } from "../compiler/parse/fault";
import type { Problem } from "../compiler/targets/check/diagnostics";
import type { Projection } from "../compiler/targets/check/projection";
import type { Edit } from "../compiler/text/changes";
import { range, type Range } from "../compiler/text/code";
import type { Segment } from "../compiler/text/segments";
import { isBetweenCalls } from "./calls";
import { skippedFallbacks, type Warning } from "./fallbacks";
import { forgottenTopicFixes, keptFromLineAbove } from "./fixes";
import { layoutEdits } from "./layout";
import { stepTypesIn, type StepType } from "./step-types";
import { syntaxOf, type Syntax } from "./syntax";
import { valueIn } from "./values";
import { View } from "./view";

const WORDS = /[\p{ID_Continue}$]+/gu;

// TypeScript's ways to say that a declaration, an import or a type parameter is never used.
const UNUSED = new Set([6133, 6138, 6192, 6196, 6198, 6199, 6205]);

/** One version of a file with pipes, as every editor sees it. */
export class PipedFile {
  readonly source: string;
  /** What the features that need types read. */
  readonly checked: View;
  private knownSyntax: Syntax | undefined;
  private sourceWords: Set<string> | undefined;
  private leftOutWords: Set<string> | undefined;

  /** `settings` is not called for a file that is unreadable, which may be because they are wrong. */
  constructor(
    readonly projection: Projection,
    readonly filename: string,
    private readonly settings: () => Settings,
    private readonly remake: OurText["remake"],
  ) {
    this.source = projection.source;
    this.checked = new View(projection);
  }

  /** What outline, folding and formatting read: plain syntax, in which nothing has moved. */
  get shape(): View {
    return this.syntax?.shape ?? this.checked;
  }

  /** False if the server reads the file without some text that could not be parsed. */
  get isWhole(): boolean {
    return this.projection.findings.faults.length === 0 || this.syntax?.leftOut.length === 0;
  }

  /** Whether the server may have missed a use of this name here. */
  leavesOut(name: string): boolean {
    if (this.isWhole) return false;
    this.leftOutWords ??= new Set(wordsIn(this.syntax?.leftOut.join("\n") ?? this.source));
    return wordsIn(name).some((word) => this.leftOutWords?.has(word));
  }

  /** In JavaScript a server completes every word of its text, and some of those are generated. */
  mentions(word: string): boolean {
    return (this.sourceWords ??= new Set(wordsIn(this.source))).has(word);
  }

  /** Whether a diagnostic with this code may be due to text that the server did not see. */
  doubts(code: number): boolean {
    return UNUSED.has(code) && !this.isWhole;
  }

  /** The checked text, as the guard takes it. Not for a file that is unreadable. */
  get ours(): OurText {
    const { projection, filename, remake } = this;
    return { projection, filename, settings: this.settings(), remake };
  }

  /**
   * Edits in the source, or null if they are unsafe. For those that replace a name or add an import,
   * which need not wait until the file is whole.
   */
  smallEdits(edits: readonly Edit[]): Edit[] | null {
    const moved = this.checked.editsToSource(edits);
    if (!moved?.length || this.projection.findings.isUnreadable) return moved;
    return carryBack(this.ours, edits).edits ?? null;
  }

  /** The edits of a formatter on the shape text, in the source, less any that would change the code. */
  layoutEdits(edits: readonly Edit[]): Edit[] {
    if (!this.isWhole || !this.syntax || edits.length === 0) return [];
    const { source, filename } = this;
    return layoutEdits({ source, filename, settings: this.settings() }, this.syntax, edits);
  }

  /** Where to ask for signature help, or null if the call there would be a generated one. */
  callToText(offset: number): number | null {
    const closer = this.missingCloserAt(offset);
    const isGenerated = this.syntax && isBetweenCalls(this.syntax, closer?.start ?? offset);
    return isGenerated ? null : (closer?.at ?? this.checked.toText(offset));
  }

  /** The topic at a cursor: its place in the source, and its value in the checked text. */
  topicAt(offset: number): { place: Range; value: Range; label: string } | undefined {
    const slot = this.projection.topicAt(offset);
    if (!slot || !this.syntax) return undefined;
    const place = range(slot.origin.start, slot.origin.end);
    const label = `(topic) ${this.source.slice(place.start, place.end)}: `;
    return { place, value: valueIn(slot, this.projection, this.syntax), label };
  }

  stepTypes(): StepType[] {
    return this.syntax ? stepTypesIn(this.syntax, this.projection) : [];
  }

  warnings(): Warning[] {
    const mayHaveAny = this.source.includes("?|>") && this.source.includes("??");
    if (!mayHaveAny || !this.syntax) return [];
    const warnings = skippedFallbacks(this.syntax);
    return this.isWhole ? warnings : warnings.map((warning) => ({ ...warning, fixes: [] }));
  }

  /** Our own fixes for a diagnostic as it is shown, the likeliest first. */
  fixesFor(problem: Problem): Fix[] {
    const { syntax, projection } = this;
    if (!syntax) return [];
    const { code, start, message } = problem;
    const fixes = [
      ...syntax.faults.filter((it) => it.offset === start && it.reason === message),
      ...this.warnings().filter((it) => it.code === code && it.start === start),
      { fixes: forgottenTopicFixes(problem, projection, syntax) },
    ];
    return fixes.flatMap((it) => it.fixes).map((fix) => keptFromLineAbove(fix, syntax));
  }

  /** The bracket that a repair put before the cursor, to close a call that is still being typed. */
  private missingCloserAt(offset: number): Segment | undefined {
    const { text, rewritten } = this.projection;
    const codeEnd = this.source.slice(0, offset).trimEnd().length;
    return rewritten.segments
      .touching(codeEnd)
      .find(
        ({ start, end, copied, at }) =>
          !copied && start === end && /^ ?[)\]}]/.test(text.slice(at, at + 2)),
      );
  }

  private get syntax(): Syntax | undefined {
    if (this.projection.findings.isUnreadable) return undefined;
    return (this.knownSyntax ??= syntaxOf(this.source, this.filename, this.settings()));
  }
}

function wordsIn(text: string): string[] {
  return text.match(WORDS) ?? [];
}
