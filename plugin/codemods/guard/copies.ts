import { SourceFault } from "../../compiler/parse/fault";
import type { Node } from "../../compiler/parse/nodes";
import { CHECKED_FILE_PROBE } from "../../compiler/targets/check/directives";
import { THEN_METHOD } from "../../compiler/targets/check/helper-calls";
import { applyEdits, type Edit } from "../../compiler/text/changes";
import { contains, range, type Range } from "../../compiler/text/code";
import { skipTrivia } from "../../compiler/text/trivia";
import { indentationAt, linesMovedAlong } from "../indentation";
import type { Change, Found } from "./change";
import type { Placed } from "./places";
import { Trees } from "./trees";

/** A part of our text that stands for a pipeline at `source`, or else for the topic. */
export interface Original {
  slot: Range;
  source?: Range;
}

/** An original, and the edit that removes it. */
interface Removed extends Original {
  change: Change;
}

const HEADER = new RegExp(
  String.raw`/// <reference path=".*/check/helpers\.d\.ts" />\s*|` +
    CHECKED_FILE_PROBE.replaceAll("*", "\\*").replaceAll("\n", "\\s*"),
  "g",
);
const THEN_LINKS = new RegExp(String.raw`${THEN_METHOD}\(\)\s*\.`, "g");
const DECLARATIONS = /\b(?:let|var) ([\w$, ]+)(?:;|$)\s*/gm;
const TAKES_OPERANDS =
  /^(?:Binary|Logical|Unary|Await|TSAs|TSSatisfies|TSNonNull|TSInstantiation)Expression$|^TSTypeAssertion$/;

export function withoutHeader(text: string): string {
  return text.replace(HEADER, "");
}

/**
 * A tool that moves code prints it anew, so the text of its edits may hold our form of a pipeline,
 * in another layout. This finds such copies by their tree, and puts back what the user wrote.
 */
export class Copies {
  private readonly trees = new Trees();
  /** For each edit, the edits of its text. Their offsets are in the `after` of its change. */
  private readonly restorations = new Map<Placed, Edit[]>();
  /** Those that stand again in the text of some edit. */
  readonly restored = new Set<Range>();

  /** With `encloses`, each pipeline that is put back gets parentheses. */
  constructor(
    private readonly changes: Change[],
    private readonly encloses: boolean,
  ) {}

  isWrittenBy(change: Change, slot: Range, edit: Edit, writer = change): boolean {
    const numbers = new Set([this.numberAt(change, slot)]);
    return writer.after.nodesIn(writer.writtenBy(edit), this.isAmong(numbers)).length > 0;
  }

  isWrittenAnywhere(change: Change, slot: Range): boolean {
    return this.changes.some((writer) =>
      writer.edits.some((edit) => this.isWrittenBy(change, slot, edit, writer)),
    );
  }

  /** Whether the value of a topic that the edit removes turns up in another edit. */
  movesTopic({ change, edit, originals }: Placed): boolean {
    const isInOther = (slot: Range): boolean =>
      change.edits.some(
        (other) =>
          other.start === other.end && other !== edit && this.isWrittenBy(change, slot, other),
      );
    return originals.some(({ slot, source }) => !source && isInOther(slot));
  }

  /** A pipeline may turn up in any edit. A topic means something only where it stood. */
  restore(all: Placed[]): void {
    for (const placed of all) this.restorations.set(placed, []);
    this.restoreAmong(all, ({ source }) => source !== undefined);
    for (const placed of all) this.restoreAmong([placed], ({ source }) => source === undefined);
    this.restoreComments(all);
  }

  /** The text of an edit, as the user would write it. */
  textOf(placed: Placed): string {
    const { change, edit, originals, spellsCall } = placed;
    let part = change.writtenBy(edit);
    // In a step, the tool also copied the comments and line breaks that stand before the step.
    if (originals.some(({ source }) => !source)) {
      const nodes = change.after.nodesIn(part).map(({ node }) => node);
      const isBlank = (start: number, end: number): boolean =>
        /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*$/.test(change.after.text.slice(start, end));
      const [first = part, last = part] = [nodes[0], nodes.at(-1)];
      part = range(
        isBlank(part.start, first.start) ? first.start : part.start,
        isBlank(last.end, part.end) ? last.end : part.end,
      );
    }
    const restorations = (this.restorations.get(placed) ?? []).filter((it) => contains(part, it));
    const text = withoutHeader(sliceWith(change.after.text, part, restorations))
      .replace(THEN_LINKS, "")
      .replace(DECLARATIONS, (whole, names: string) => (this.namesTemporary(names) ? "" : whole));
    return spellsCall ? `(${text})` : text;
  }

  namesTemporary(text: string): boolean {
    return this.changes.some(({ projection }) => projection.inUsersWords(text) !== text);
  }

  private restoreAmong(all: Placed[], isWanted: (original: Original) => boolean): void {
    const removed = all.flatMap(({ change, originals }) =>
      originals.filter(isWanted).map((original) => ({ ...original, change })),
    );
    if (removed.length === 0) return;
    const isAmong = this.isAmong(new Set(removed.map((it) => this.numberAt(it.change, it.slot))));

    // Plain code may have the same tree as a pipeline. Copies are taken to keep their order.
    const turns = new Map<number, (Removed | undefined)[]>();
    for (const { change, edit } of all) {
      for (const { node } of change.before.nodesIn(edit, isAmong)) {
        const number = this.trees.numberOf(node);
        const original = removed.find(
          (it) =>
            it.change === change &&
            it.slot.start < node.end &&
            node.start < it.slot.end &&
            this.numberAt(change, it.slot) === number,
        );
        turns.set(number, [...(turns.get(number) ?? []), original]);
      }
    }
    for (const placed of all) {
      const { change, edit } = placed;
      const own = this.restorations.get(placed) ?? [];
      for (const copy of change.after.nodesIn(change.writtenBy(edit), isAmong)) {
        const original = nextTurn(turns.get(this.trees.numberOf(copy.node)));
        if (!original || own.some((other) => contains(other, copy.node))) continue;
        const { start, end } = copy.node;
        own.push({ start, end, text: this.written(original, copy, change.after.text) });
      }
    }
  }

  private written({ change, source }: Removed, { node, parent }: Found, after: string): string {
    if (!source) {
      const isShorthand = parent.type === "ObjectProperty" && parent.shorthand;
      const key = isShorthand ? `${after.slice(node.start, node.end)}: ` : "";
      return key + change.ours.settings.topicToken;
    }
    this.restored.add(source);
    const { text } = change.source;
    const moves = change.source
      .nodesIn(source)
      .map((found) => (found.parent.type === "Pipeline" ? found.parent : found.node))
      .slice(0, 1)
      .flatMap((whole) => linesMovedAlong(text, whole, source, indentationAt(after, node.start)));
    const pipeline = sliceWith(text, source, moves);
    const isCast = after[node.start] === "(" && after.slice(0, node.start).trimEnd().endsWith("*/");
    return this.encloses || isCast || isOperand(node, parent) ? `(${pipeline})` : pipeline;
  }

  /** Our text disguises directive comments, and carries those between steps along with the value. */
  private restoreComments(all: Placed[]): void {
    const turns = new Map<string, string[]>();
    for (const { change, edit, place, originals } of all) {
      const { projection } = change;
      const hasTopic = originals.some(({ source }) => !source);
      if (!hasTopic && (edit.start === edit.end || projection.exactSource(edit))) continue;
      const end = hasTopic ? skipTrivia(projection.text, edit.end) : edit.end;
      for (const comment of commentsIn(change.before.file, range(edit.start, end))) {
        if (!projection.isCopied(comment.start)) continue;
        const own = projection.toSource(comment);
        const written = contains(place, own) ? projection.source.slice(own.start, own.end) : "";
        const read = projection.text.slice(comment.start, comment.end);
        turns.set(read, [...(turns.get(read) ?? []), written]);
      }
    }
    for (const placed of turns.size > 0 ? all : []) {
      const { after } = placed.change;
      const own = this.restorations.get(placed) ?? [];
      for (const comment of commentsIn(after.file, placed.change.writtenBy(placed.edit))) {
        const text = nextTurn(turns.get(after.text.slice(comment.start, comment.end)));
        if (text === undefined || own.some((other) => contains(other, comment))) continue;
        const hasSpace = text === "" && after.text[comment.start - 1] === " ";
        own.push({ start: comment.start - Number(hasSpace), end: comment.end, text });
      }
    }
  }

  private numberAt({ before }: Change, slot: Range): number | undefined {
    const [found] = before.nodesIn(slot);
    return found && this.trees.numberOf(found.node);
  }

  private isAmong(numbers: Set<number | undefined>): (found: Found) => boolean {
    return (found) => !isName(found) && numbers.has(this.trees.numberOf(found.node));
  }
}

function nextTurn<T>(turns: T[] = []): T | undefined {
  turns.push(...turns.splice(0, 1));
  return turns.at(-1);
}

function sliceWith(text: string, part: Range, edits: Edit[]): string {
  const shifted = edits.map((edit) => ({
    ...edit,
    ...range(edit.start - part.start, edit.end - part.start),
  }));
  return applyEdits(text.slice(part.start, part.end), shifted);
}

function commentsIn(file: Change["before"]["file"], part: Range): Range[] {
  return file instanceof SourceFault ? [] : file.comments.filter((it) => contains(part, it));
}

/** The name of a property, which is no expression. */
function isName({ node, parent }: Found): boolean {
  if ("computed" in parent && parent.computed) return false;
  return (
    ("key" in parent && parent.key === node) || ("property" in parent && parent.property === node)
  );
}

function isOperand(node: Node, parent: Node): boolean {
  const { object, callee, tag, superClass } = parent as unknown as Record<string, unknown>;
  const isTest = parent.type === "ConditionalExpression" && parent.test === node;
  return (
    isTest || TAKES_OPERANDS.test(parent.type) || [object, callee, tag, superClass].includes(node)
  );
}
