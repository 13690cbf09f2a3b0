import { carryBack, editsBetween } from "../../../codemods/guard";
import { isComponentFile, scriptsIn } from "../../../compiler/components";
import { PipewrightError } from "../../../compiler/errors";
import { Projection } from "../../../compiler/targets/check/projection";
import { applyEdits, type Edit } from "../../../compiler/text/changes";
import { contains, range } from "../../../compiler/text/code";
import { unchanged } from "../../../compiler/text/rewritten";
import { projectFor } from "../../../project/projections";
import { settingsFor } from "../../../project/settings";
import { notWritten, type Reading } from ".";

const NONE = /^$/;

/** A file with a fault stays as it is, so that no tool passes it, or keeps it in a cache as good. */
export function projectionFor(
  reading: Reading,
  filename: string,
  source: string,
): Projection | null {
  const projection = projectFor(
    {
      keepsLines: true,
      // A comment that silences a line is taken over only where we place the reports.
      directives: reading.linter
        ? /lint-|^biome/
        : reading.hasTypes && reading.seams
          ? /^@ts-/
          : NONE,
      ...(!reading.hasTypes && { helpers: undefined }),
    },
    filename,
    source,
  );
  const faults = projection?.findings.faults ?? [];
  if (faults.length === 0) return projection;
  return new Projection(unchanged(source), { faults, isUnreadable: true });
}

export function checkText(reading: Reading, filename: string, source: string): string | null {
  const projection = projectionFor(reading, filename, source);
  const [fault] = projection?.findings.faults ?? [];
  if (fault) throw new PipewrightError(fault.reason, { filename, source, offset: fault.offset });
  return projection?.text ?? null;
}

/** A component is judged script by script, and takes its markup from the tool. */
export function fixedSource(
  reading: Reading,
  filename: string,
  source: string,
  written: string,
): string {
  if (!isComponentFile(filename)) return fixedScript(reading, filename, source, written);
  const [before, after] = [scriptsIn(source, filename), scriptsIn(written, filename)];
  if (before.length !== after.length) throw notWritten("It adds or removes a script.", filename);
  const edits = before.map((script, index) => {
    const { start, text } = after[index] ?? script;
    try {
      const fixed = fixedScript(reading, script.filename, script.text, text);
      return { start, end: start + text.length, text: fixed };
    } catch (error) {
      throw error instanceof PipewrightError
        ? new PipewrightError(error.reason, { filename })
        : error;
    }
  });
  return applyEdits(written, edits);
}

function fixedScript(reading: Reading, filename: string, source: string, written: string): string {
  const remake = (text: string): Projection | null => projectionFor(reading, filename, text);
  const projection = remake(source);
  if (!projection) return written;
  const edits = withoutOurs(editsBetween(projection.text, written), projection);
  const carried = carryBack(
    { projection, filename, settings: settingsFor(filename), remake },
    edits,
  );
  if (!carried.refusal) return applyEdits(source, carried.edits);
  throw notWritten(carried.refusal.reason, filename, source, carried.refusal.offset);
}

/**
 * Leaves out the fixes of our own text, such as `===` for the `==` of a `?|>`. Where the tool also
 * edits the edge of the user's text, they may be parts of one fix, and so stay for the guard to refuse.
 */
function withoutOurs(edits: Edit[], projection: Projection): Edit[] {
  const { pipelines = [] } = projection.findings;
  const isOurs = ({ start, end }: Edit): boolean => {
    for (let at = start; at < end; at++) if (projection.isCopied(at)) return false;
    return start < end || !(projection.isCopied(start) || projection.isCopied(start - 1));
  };
  const atEdges = edits.filter(
    (edit) => !isOurs(edit) && !projection.exactSource(range(edit.start - 1, edit.end + 1)),
  );
  const edited = pipelines.filter((pipeline) =>
    atEdges.some((edit) => contains(pipeline, projection.toSource(edit))),
  );
  return edits.filter(
    (edit) =>
      !isOurs(edit) || edited.some((pipeline) => contains(pipeline, projection.toSource(edit))),
  );
}
