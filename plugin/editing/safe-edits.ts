import { carryBackAll, type Carried, type OurText } from "../codemods/guard";
import { namesScaffolding } from "../compiler/targets/check/projection";
import type { Edit } from "../compiler/text/changes";
import type { PipedFile } from "./piped-file";

/** The files of a project, as a server has them. */
export interface Files {
  piped(filename: string): PipedFile | null | undefined;
  /** For a file without pipes, which may be a new one. */
  plain(filename: string): OurText;
  /** Those that the server reads without some of their text. */
  incomplete(): PipedFile[];
}

export interface FileEdits {
  filename: string;
  edits: Edit[];
}

const SYNTAX_ERROR = "A syntax error hides code that the change may concern. Fix that first.";

/** The edits of a fix, a refactoring or Organize Imports, in the source of each of their files. */
export function safeEdits(changes: FileEdits[], files: Files): Carried<Edit[][]> {
  const piped = changes.map(({ filename }) => files.piped(filename));
  const refused = { refusal: { reason: SYNTAX_ERROR, offset: 0 } };
  if (piped.some((file) => file && !file.isWhole)) return refused;
  const isPlain =
    !piped.some(Boolean) &&
    !changes.some(({ edits }) => edits.some(({ text }) => namesScaffolding(text, null)));
  const incomplete = files.incomplete();
  if (isPlain && incomplete.length === 0) return { edits: changes.map(({ edits }) => edits) };

  const texts = changes.map(({ filename, edits }, index) => ({
    ours: piped[index]?.ours ?? files.plain(filename),
    edits,
  }));
  const missesUses = texts.some(({ ours, edits }) =>
    mayMissUses(ours.projection.text, edits, incomplete),
  );
  return missesUses ? refused : carryBackAll(texts);
}

const DECLARING_WORDS =
  /\b(?:import|export|from|default|const|let|var|function|async|class|type|interface|return)\b/g;

/**
 * Whether a change to any file, with or without pipes, may concern a use that the server did not see
 * in one of `files`. The lines from which it removes text tell which names it is about.
 */
function mayMissUses(source: string, edits: readonly Edit[], files: PipedFile[]): boolean {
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
