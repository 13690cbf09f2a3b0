import { PipewrightError } from "../../compiler/errors";
import type { Settings } from "../../compiler/options";
import type { Range } from "../../compiler/text/code";
import { Conversion } from "./conversion";

// Someone who asks for it at one call has judged that call worth it.
const NESTED_FROM = 2;

/** The edits that make a pipeline of the innermost call around `offset` that can be one. */
export function toPipelineAt(
  source: string,
  filename: string,
  settings: Settings,
  offset: number,
): (Range & { text: string })[] | undefined {
  let conversion: Conversion;
  try {
    conversion = new Conversion(source, filename, settings);
  } catch (error) {
    if (error instanceof PipewrightError) return undefined;
    throw error;
  }
  const [place] = conversion
    .find({ nestedFrom: NESTED_FROM })
    .places.filter(({ call }) => call.start <= offset && offset <= call.end)
    .sort((a, b) => a.call.end - a.call.start - (b.call.end - b.call.start));
  if (!place) return undefined;
  return conversion.replacements([place]).map(({ start, end, chunks }) => ({
    start,
    end,
    text: chunks.map(({ text }) => text).join(""),
  }));
}
