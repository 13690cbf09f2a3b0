import { toPipelineAt } from "../codemods/convert/at";
import type { Settings } from "../compiler/options";
import { toCallsAt } from "../codemods/eject/at";
import { refuseRewrite } from "../codemods/guard";
import type { Edit } from "../compiler/text/changes";

export interface Conversion {
  name: string;
  title: string;
  /** The kind of code action, to which a user can bind a key. */
  kind: string;
  /** In the source. */
  edits: Edit[];
}

const CONVERSIONS = [
  { name: "toPipeline", title: "Convert to pipeline", at: toPipelineAt },
  { name: "toCalls", title: "Convert to calls", at: toCallsAt },
];

/** The refactorings that apply at a cursor, in a file with or without pipes. */
export function conversionsAt(
  source: string,
  filename: string,
  settings: Settings,
  offset: number,
): Conversion[] {
  return CONVERSIONS.flatMap(({ name, title, at }) => {
    const edits = at(source, filename, settings, offset);
    const isSafe = edits && !refuseRewrite({ source, filename, settings }, edits);
    return isSafe ? { name, title, kind: `refactor.rewrite.pipewright.${name}`, edits } : [];
  });
}
