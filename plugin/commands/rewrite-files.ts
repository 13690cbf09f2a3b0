import { readFileSync } from "node:fs";
import path from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { PipewrightError } from "../compiler/errors";
import { writeAtomically } from "../project/atomic-write";
import { decode, encode, type Decoded } from "../project/encoding";
import { isFile, realPathOf } from "../project/files";
import { isComponentFile, scriptsIn } from "../compiler/components";
import { applyEdits } from "../compiler/text/changes";
import { Lines } from "../compiler/text/lines";
import { editableFiles } from "./editable-files";
import { print } from "./print";
import { clearProgress, withProgress } from "./progress";
import { fileFaultLine } from "./file-fault";

interface SourceFile extends Decoded {
  /** As the user would name it, which may be relative. */
  path: string;
}

/** A file, or one script of a component. */
export interface Script {
  /** That of its file, as the user would name it. */
  path: string;
  realPath: string;
  /** Its extension selects the dialect. */
  filename: string;
  /** In a component, blanks stand for what comes before it, so that its offsets are the file's. */
  text: string;
  /** In a component, the words in the rest of the file. */
  wordsAround?: ReadonlySet<string>;
  hasStrayBytes?: boolean;
}

export interface Outcome {
  text: string;
  /** How many places were rewritten. */
  count: number;
  /** Each at an offset in the original text. */
  leftAlone: { offset: number; reason: string }[];
}

/** A change to a file that is not among the scripts. Without `before` the file is new. */
export interface OtherChange {
  path: string;
  before?: string;
  after: string;
}

export interface Rewriter {
  verb: "convert" | "eject";
  /** Hears of each file that may not be edited. */
  skip?(path: string): void;
  /** Sees all the scripts first. */
  prepare?(scripts: Script[]): void | Promise<void>;
  /** A `PipewrightError` is reported, and the other files go on. */
  rewrite(script: Script): Outcome | Promise<Outcome>;
  /** May replace outcomes, before any is shown or written. */
  review(outcomes: Map<Script, Outcome>): Promise<OtherChange[]> | OtherChange[];
}

/** Shows what `rewriter` makes of the files and folders, or writes it. Gives the exit code. */
export async function rewriteFiles(
  inputs: string[],
  write: boolean,
  rewriter: Rewriter,
): Promise<number> {
  const paths = editableFiles(inputs, {
    components: true,
    onSkip(file, reason) {
      process.stderr.write(`${file}: left alone: ${reason}\n`);
      rewriter.skip?.(file);
    },
  });
  const scriptsOf = new Map<SourceFile, Placed[]>();
  for (const path of paths) {
    await attempt(() => {
      const file = { path, ...decode(readFileSync(path), path) };
      scriptsOf.set(file, placedScriptsIn(file));
    });
  }
  const scripts = [...scriptsOf.values()].flat();
  await rewriter.prepare?.(scripts);
  const outcomes = new Map<Script, Outcome>();
  for (const script of withProgress("Reading", scripts)) {
    await attempt(async () => outcomes.set(script, await rewriter.rewrite(script)));
  }
  const others = await rewriter.review(outcomes);
  clearProgress();

  const results = [...scriptsOf].map(([file, own]) => ({ file, ...joined(file, own, outcomes) }));
  const changes = results.filter(({ file, text }) => text !== file.text);
  const all = [...changes, ...others.map(withItsFile)];
  if (!write) for (const { file, text } of all) print(diffOf(file, text));
  else if (!(await attempt(() => writeAll(all)))) return 1;

  const leftAlone = results.flatMap((result) => leftAloneIn(result.file, result));
  const count = changes.reduce((sum, change) => sum + change.count, 0);
  const { verb } = rewriter;
  const deed = write ? `${verb.charAt(0).toUpperCase()}${verb.slice(1)}ed` : `Would ${verb}`;
  const advice = write || all.length === 0 ? "" : " Add --write to edit the files.";
  const total = `${deed} ${counted(count, "place")} in ${counted(changes.length, "file")}, and ${write ? "left" : "leave"} ${leftAlone.length} alone.`;
  print(`${leftAlone.join("")}${total}${advice}\n`);
  return scriptsOf.size < paths.length || outcomes.size < scripts.length ? 1 : 0;
}

interface Placed extends Script {
  start: number;
}

interface Change {
  file: SourceFile;
  text: string;
}

function placedScriptsIn({ path, text: whole, hasStrayBytes }: SourceFile): Placed[] {
  const realPath = realPathOf(path);
  return scriptsIn(whole, path).map(({ start, text, filename }) => {
    const script = { path, realPath, filename, start, text, hasStrayBytes };
    if (!isComponentFile(path)) return script;
    const before = whole.slice(0, start);
    const words = `${before} ${whole.slice(start + text.length)}`.match(/[\p{ID_Continue}$]+/gu);
    // The semicolon keeps an edit of the first line out of the blanks.
    const blanks = `${before.slice(0, -1).replace(/[^\r\n]/g, " ")};`;
    return { ...script, text: blanks + text, wordsAround: new Set(words) };
  });
}

/** The outcome for a file, from those for its scripts. */
function joined(file: SourceFile, scripts: Placed[], outcomes: Map<Script, Outcome>): Outcome {
  const done = scripts.flatMap((script) => {
    const outcome = outcomes.get(script);
    return outcome ? { ...outcome, start: script.start, end: script.text.length } : [];
  });
  const edits = done.map(({ start, end, text }) => ({ start, end, text: text.slice(start) }));
  return {
    text: applyEdits(file.text, edits),
    count: done.reduce((sum, { count }) => sum + count, 0),
    leftAlone: done.flatMap(({ leftAlone }) => leftAlone),
  };
}

function withItsFile({ path, before, after }: OtherChange): Change {
  const bytes = before === undefined ? Buffer.alloc(0) : readFileSync(path);
  return { file: { path, ...decode(bytes, path), text: before ?? "" }, text: after };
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

function writeAll(changes: Change[]): void {
  // A type check may have taken minutes.
  for (const { file } of changes) {
    const { path, text, encoding } = file;
    if (isFile(path) ? readFileSync(path).equals(encode(text, encoding)) : text === "") continue;
    const reason = "This file changed while the command ran, so nothing was written.";
    throw new PipewrightError(reason, { filename: path });
  }
  writeAtomically(changes.map(({ file, text }) => [file.path, encode(text, file.encoding)]));
}

function diffOf(file: SourceFile, text: string): string {
  const name = path.relative(".", file.path).replaceAll(path.sep, "/");
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(
    isFile(file.path) ? `a/${name}` : "/dev/null",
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
