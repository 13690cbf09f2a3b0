import type { OurText } from "../codemods/guard";
import { projectFirstPipe } from "../editing/first-pipe";
import { PipedFile } from "../editing/piped-file";
import { isComponentFile } from "../compiler/components";
import { PipewrightError } from "../compiler/errors";
import { settingsFrom, type Options, type Settings } from "../compiler/options";
import { isCandidate } from "../compiler/parse/candidates";
import { unreadable } from "../compiler/targets/check/project";
import { Projection } from "../compiler/targets/check/projection";
import { unchanged } from "../compiler/text/rewritten";
import { HALF_AN_OPERATOR } from "../compiler/targets/check/repair";
import { mayBePiped, projectComponent, projectFile } from "./projections";
import { settingsFor } from "./settings";

/** False only for text that an editor reads as it is. */
export function mayHavePipes(source: string): boolean {
  return isCandidate(source) || source.search(HALF_AN_OPERATOR) >= 0;
}

/** Gives null for a file that an editor reads as it is. */
export function pipedFile(filename: string, source: string, options?: Options): PipedFile | null {
  const settings = (): Settings => settingsFor(filename, options);
  if (isComponentFile(filename)) {
    const projection = projectComponent(filename, source, options);
    return projection && new PipedFile(projection, filename, settings, remaker(filename, options));
  }
  if (!mayBePiped(filename) || !mayHavePipes(source)) return null;
  try {
    const projection = isCandidate(source)
      ? projectFile(filename, source, options)
      : projectFirstPipe(source, filename, settings());
    return projection && new PipedFile(projection, filename, settings, remaker(filename, options));
  } catch (error) {
    if (error instanceof PipewrightError) return refusedFile(filename, source, error.message);
    throw error;
  }
}

/** A file that shows one error, at its start, in the place of all others. */
export function refusedFile(filename: string, source: string, reason: string): PipedFile {
  return new PipedFile(
    unreadable(source, reason, 0),
    filename,
    () => settingsFor(filename),
    remaker(filename),
  );
}

/**
 * A file without pipes, as the guard takes it. An edit may move some there, unless its options are
 * wrong or null.
 */
export function plainText(filename: string, source: string, read: () => Options | null): OurText {
  const file = { projection: new Projection(unchanged(source), { faults: [] }), filename };
  try {
    const options = read();
    if (options) {
      const settings = settingsFor(filename, options);
      return { ...file, settings, remake: remaker(filename, options) };
    }
  } catch (error) {
    if (!(error instanceof PipewrightError)) throw error;
  }
  return { ...file, settings: settingsFrom({}, {}), remake: () => null };
}

function remaker(filename: string, options?: Options): OurText["remake"] {
  return (source) => pipedFile(filename, source, options)?.projection ?? null;
}
