import { PipewrightError } from "../../compiler/errors";
import type { Settings } from "../../compiler/options";
import type { Edit } from "../../compiler/text/changes";
import { Conversion } from "./conversion";

// Someone who asks for it at one call has judged that call worth it.
const NESTED_FROM = 2;

/** The edits that make a pipeline of the innermost call around `offset` that can be one. */
export function toPipelineAt(
  source: string,
  filename: string,
  settings: Settings,
  offset: number,
): Edit[] | undefined {
  let conversion: Conversion;
  try {
    conversion = new Conversion(source, filename, settings);
  } catch (error) {
    if (error instanceof PipewrightError) return undefined;
    throw error;
  }
  const [place] = conversion
    .find({ nestedFrom: NESTED_FROM, takesTrees: true })
    .places.filter(({ call }) => call.start <= offset && offset <= call.end)
    .sort((a, b) => a.call.end - a.call.start - (b.call.end - b.call.start));
  return place && !conversion.refusalOf([place]) ? conversion.edits([place]) : undefined;
}
