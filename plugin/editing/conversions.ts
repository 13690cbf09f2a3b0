import { toPipelineAt } from "../codemods/convert/at";
import type { Settings } from "../compiler/options";
import { toCallsAt } from "../codemods/eject/at";
import type { Edit } from "./edits";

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
    return edits ? { name, title, kind: `refactor.rewrite.pipewright.${name}`, edits } : [];
  });
}
