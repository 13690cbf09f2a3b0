import type { Settings } from "../compiler/options";
import { dialectsFor } from "../compiler/parse/dialects";
import { SourceFault } from "../compiler/parse/fault";
import { parse } from "../compiler/parse/parse";
import type { Projection } from "../compiler/targets/check/projection";
import { range, type Range } from "../compiler/text/code";
import { isBetweenCalls } from "./calls";
import { applyEdits, type Edit } from "./edits";
import { skippedFallbacks, type Warning } from "./fallbacks";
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

  /** The edits of a fix, a refactoring or Organize Imports in the source; null if they are unsafe. */
  safeEdits(edits: readonly Edit[]): Edit[] | null {
    const moved = this.isWhole ? this.checked.editsToSource(edits) : null;
    return moved && !this.breaksPipeline(moved) ? moved : null;
  }

  /** The edits of a formatter on the shape text. It knows no pipes, so pipelines stay as they are. */
  layoutEdits(edits: readonly Edit[]): Edit[] {
    if (!this.isWhole) return [];
    const { shape } = this;
    const { slots } = shape.projection.rewritten;
    return edits
      .filter(({ start, end }) => !slots.some((slot) => slot.start < end && start < slot.end))
      .flatMap((edit) => shape.editsToSource([edit]) ?? []);
  }

  /** Where to ask for signature help, or null if the call there would be a generated one. */
  callToText(offset: number): number | null {
    return this.syntax && isBetweenCalls(this.syntax, offset) ? null : this.checked.toText(offset);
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

  private get syntax(): Syntax | undefined {
    if (this.projection.findings.isUnreadable) return undefined;
    return (this.knownSyntax ??= syntaxOf(this.source, this.filename, this.settings()));
  }

  /** A server may put a statement between two steps, where the checked text has room for one. */
  private breaksPipeline(edits: Edit[]): boolean {
    const { pipelines = [], faults } = this.projection.findings;
    const isInPipeline = (edit: Edit): boolean =>
      pipelines.some(({ start, end }) => start <= edit.end && edit.start <= end);
    if (!edits.some(isInPipeline)) return false;
    if (faults.length > 0) return true;
    const edited = applyEdits(this.source, edits);
    try {
      parse(edited, this.settings(), dialectsFor(this.filename, edited));
      return false;
    } catch (error) {
      if (error instanceof SourceFault) return true;
      throw error;
    }
  }
}

const DECLARING_WORDS =
  /\b(?:import|export|from|default|const|let|var|function|async|class|type|interface|return)\b/g;

/**
 * Whether a change to any file, with or without pipes, may concern a use that the server did not see
 * in one of `files`. The lines from which it removes text tell which names it is about.
 */
export function mayMissUses(source: string, edits: readonly Edit[], files: PipedFile[]): boolean {
  return edits.some(({ start, end }) => {
    if (start === end) return false;
    const lineEnd = source.indexOf("\n", end - 1);
    const lines = source.slice(
      source.lastIndexOf("\n", start) + 1,
      lineEnd < 0 ? undefined : lineEnd,
    );
    return files.some((file) => file.leavesOut(lines.replace(DECLARING_WORDS, "")));
  });
}

function wordsIn(text: string): string[] {
  return text.match(WORDS) ?? [];
}
