import { readFileSync } from "node:fs";
import path from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { PipewrightError } from "../compiler/errors";
import { writeAtomically } from "../project/atomic-write";
import { decode, encode, type Decoded } from "../project/encoding";
import { Lines } from "../compiler/text/lines";
import { editableFiles } from "./editable-files";
import { print } from "./print";
import { clearProgress, withProgress } from "./progress";
import { fileFaultLine } from "./file-fault";

export interface SourceFile extends Decoded {
  /** As the user would name it, which may be relative. */
  path: string;
}

export interface Outcome {
  text: string;
  /** How many places were rewritten. */
  count: number;
  /** Each at an offset in the original text. */
  leftAlone: { offset: number; reason: string }[];
}

export interface Rewriter {
  verb: "convert" | "eject";
  /** Sees all the files first. */
  prepare?(files: SourceFile[]): void | Promise<void>;
  /** A `PipewrightError` is reported, and the other files go on. */
  rewrite(file: SourceFile): Outcome | Promise<Outcome>;
  /** May replace outcomes, before any is shown or written. */
  review?(outcomes: Map<SourceFile, Outcome>): void | Promise<void>;
}

/** Shows what `rewriter` makes of the files and folders, or writes it. Gives the exit code. */
export async function rewriteFiles(
  inputs: string[],
  write: boolean,
  rewriter: Rewriter,
): Promise<number> {
  const paths = editableFiles(inputs);
  const files: SourceFile[] = [];
  for (const path of paths) {
    await attempt(() => files.push({ path, ...decode(readFileSync(path), path) }));
  }
  await rewriter.prepare?.(files);
  const outcomes = new Map<SourceFile, Outcome>();
  for (const file of withProgress("Reading", files)) {
    await attempt(async () => outcomes.set(file, await rewriter.rewrite(file)));
  }
  await rewriter.review?.(outcomes);
  clearProgress();

  const changes = [...outcomes].filter(([file, { text }]) => text !== file.text);
  if (!write) for (const [file, { text }] of changes) print(diffOf(file, text));
  else if (!(await attempt(() => writeAll(changes)))) return 1;

  const leftAlone = [...outcomes].flatMap(([file, outcome]) => leftAloneIn(file, outcome));
  const count = changes.reduce((sum, [, outcome]) => sum + outcome.count, 0);
  const { verb } = rewriter;
  const deed = write ? `${verb.charAt(0).toUpperCase()}${verb.slice(1)}ed` : `Would ${verb}`;
  const advice = write || changes.length === 0 ? "" : " Add --write to edit the files.";
  const total = `${deed} ${counted(count, "place")} in ${counted(changes.length, "file")}, and ${write ? "left" : "leave"} ${leftAlone.length} alone.`;
  print(`${leftAlone.join("")}${total}${advice}\n`);
  return outcomes.size < paths.length ? 1 : 0;
}

/** Reports a fault in a file or in reaching it, and gives false then. */
async function attempt(work: () => unknown): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    const line = fileFaultLine(error);
    clearProgress();
    process.stderr.write(line);
    return false;
  }
}

function writeAll(changes: [SourceFile, Outcome][]): void {
  // A type check may have taken minutes.
  for (const [{ path, text, encoding }] of changes) {
    if (readFileSync(path).equals(encode(text, encoding))) continue;
    const reason = "This file changed while the command ran, so nothing was written.";
    throw new PipewrightError(reason, { filename: path });
  }
  writeAtomically(changes.map(([file, { text }]) => [file.path, encode(text, file.encoding)]));
}

function diffOf(file: SourceFile, text: string): string {
  const name = path.relative(".", file.path).replaceAll(path.sep, "/");
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(
    `a/${name}`,
    `b/${name}`,
    file.text,
    text,
    undefined,
    undefined,
    options,
  );
}

function leftAloneIn(file: SourceFile, { leftAlone }: Outcome): string[] {
  if (leftAlone.length === 0) return [];
  const lines = new Lines(file.text);
  return leftAlone
    .toSorted((a, b) => a.offset - b.offset)
    .map(({ offset, reason }) => {
      const { line, column } = lines.positionAt(offset);
      return `${file.path}:${line + 1}:${column + 1}: left alone: ${reason}\n`;
    });
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
