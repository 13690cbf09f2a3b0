// A formatter reads each pipeline as one word, and lays out the code around it.
import { refuseFormatting } from "../../../codemods/guard";
import { scriptsIn } from "../../../compiler/components";
import { PipewrightError } from "../../../compiler/errors";
import { dialectsFor } from "../../../compiler/parse/dialects";
import { SourceFault } from "../../../compiler/parse/fault";
import { forEachChild, withoutParentheses, type Node } from "../../../compiler/parse/nodes";
import { parse } from "../../../compiler/parse/parse";
import { continuesLineAfter } from "../../../compiler/rewrite/placement";
import { applyEdits } from "../../../compiler/text/changes";
import { range, type Range } from "../../../compiler/text/code";
import { newlineOf } from "../../../compiler/text/lines";
import { settingsFor } from "../../../project/settings";
import { notWritten } from ".";

/** A letter that no program uses. */
const LETTER = "\u1405";
const WORD = /`\u1405(\d+)_*`|\u1405(\d+)_*/g;
/** Wider than any line, so that a list with a pipeline of several lines is broken too. */
const TOO_WIDE = 400;
/** In these, a pipeline's head stays on the line that they start. */
const KEEPS_HEAD =
  /^(?:VariableDeclarator|AssignmentExpression|\w+Statement|ExportDefaultDeclaration|Class\w*Property)$/;

interface Masked extends Range {
  word: string;
  /** The strings and templates in it, whose line breaks are data. */
  literals: Range[];
}

export function layoutText(filename: string, source: string): string | null {
  const pipelines = pipelinesIn(filename, source);
  if (pipelines.length === 0) return null;
  return applyEdits(
    source,
    pipelines.map(({ start, end, word }) => ({ start, end, text: word })),
  );
}

/** Puts the pipelines back into the formatter's text, each indented as its first line now is. */
export function formattedSource(filename: string, source: string, formatted: string): string {
  const pipelines = pipelinesIn(filename, source);
  const words = [...formatted.matchAll(WORD)];
  const numbers = words.map((word) => Number(word[1] ?? word[2])).sort((a, b) => a - b);
  const filled = (textOf: (pipeline: Masked, at: number) => string): string =>
    formatted.replace(WORD, (_, quoted: string | undefined, bare: string, at: number) =>
      textOf(pipelines[Number(quoted ?? bare)] as Masked, at),
    );
  if (numbers.join() !== [...pipelines.keys()].join())
    throw notWritten("It removes or repeats a pipeline.", filename);

  // The tool may do more than format, such as sort imports. What we add to that must be layout only.
  const moved = filled(({ start, end }) => source.slice(start, end));
  const withoutWidths = (text: string | null): string | undefined => text?.replace(WORD, LETTER);
  if (withoutWidths(layoutText(filename, moved)) !== withoutWidths(formatted)) {
    throw notWritten("A pipeline would run into the code beside it.", filename);
  }
  const style = {
    unit: unitOf(formatted.match(/^[ \t]+(?=[^\s*])/gm) ?? []),
    newline: newlineOf(formatted),
  };
  const result = filled((pipeline, at) =>
    indented(pipeline, source, indentAt(formatted, at), style),
  );
  const scripts = scriptsIn(result, filename);
  for (const [index, script] of scriptsIn(moved, filename).entries()) {
    const subject = {
      source: script.text,
      filename: script.filename,
      settings: settingsFor(filename),
    };
    const refusal = refuseFormatting(subject, scripts[index]?.text ?? "");
    if (refusal) throw notWritten(refusal.reason, filename);
  }
  return result;
}

/** The outermost ones, with their parentheses. */
function pipelinesIn(filename: string, source: string): Masked[] {
  const found: Masked[] = [];
  for (const { start: shift, text, filename: name } of scriptsIn(source, filename)) {
    const visit = (node: Node, parent: Node, around?: Masked): void => {
      const place = range(shift + node.start, shift + node.end);
      if (node.type === "TemplateElement" || node.type === "StringLiteral")
        around?.literals.push(place);
      let masked = around;
      if (!masked && withoutParentheses(node).type === "Pipeline") {
        masked = { ...place, word: wordFor(text, node, parent, found.length), literals: [] };
        found.push(masked);
      }
      forEachChild(node, (child) => visit(child, node, masked));
    };
    try {
      const { program } = parse(text, settingsFor(filename), dialectsFor(name, text));
      visit(program, program);
    } catch (error) {
      if (!(error instanceof SourceFault)) throw error;
      if (!text.includes("|>")) continue;
      throw new PipewrightError(error.message, { filename, source, offset: shift + error.offset });
    }
  }
  return found;
}

function wordFor(text: string, node: Node, parent: Node, number: number): string {
  const [firstLine = "", ...rest] = text.slice(node.start, node.end).split(/\r?\n/);
  const keepsHead = node.type === "ParenthesizedExpression" || KEEPS_HEAD.test(parent.type);
  const width = rest.length > 0 && !keepsHead ? TOO_WIDE : firstLine.length;
  // Where there are no semicolons, a statement that starts like this gets one before it. And in
  // `return"a" |> f`, a name would join the keyword.
  const isQuoted =
    /^[([`+\-/<]/.test(firstLine) || /[\p{ID_Continue}$]/u.test(text.charAt(node.start - 1));
  const word = LETTER + number;
  const padded = isQuoted ? `\`${word.padEnd(width - 2, "_")}\`` : word.padEnd(width, "_");
  // A pipeline that ends in a type may end its statement, where a word would not.
  return node.type === "Pipeline" && continuesLineAfter(text, node.end) ? `${padded};` : padded;
}

function indented(
  { start, end, literals }: Masked,
  source: string,
  base: string,
  { unit, newline }: { unit: string | undefined; newline: string },
): string {
  const text = source.slice(start, end);
  const oldBase = indentAt(source, start);
  const breaks = [...text.matchAll(/\r?\n([ \t]*)(?=([^]))/g)]
    .map(({ 0: whole, 1: indent = "", 2: next = "", index }) => ({
      ...range(index, index + whole.length),
      depth: indent.startsWith(oldBase) ? indent.slice(oldBase.length) : "",
      next,
    }))
    .filter(
      (at) =>
        !literals.some((data) => data.start <= start + at.start && start + at.start < data.end),
    );
  const oldUnit = unitOf(
    breaks.flatMap(({ depth, next }) => (depth && /[^\s*]/.test(next) ? depth : [])),
  );
  const edits = breaks.map(({ start, end, depth, next }) => {
    const deeper = unit && oldUnit ? depth.replaceAll(oldUnit, unit) : depth;
    return { start, end, text: newline + (/\s/.test(next) ? "" : base + deeper) };
  });
  return applyEdits(text, edits);
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset))?.[0] ?? "";
}

function unitOf(indents: string[]): string | undefined {
  return indents.toSorted((a, b) => a.length - b.length)[0];
}
