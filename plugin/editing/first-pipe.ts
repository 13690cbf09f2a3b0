import type { Settings } from "../compiler/options";
import { dialectsFor } from "../compiler/parse/dialects";
import { SourceFault } from "../compiler/parse/fault";
import { Projection } from "../compiler/targets/check/projection";
import { parseWithRepairs } from "../compiler/targets/check/repair";
import { unchanged } from "../compiler/text/rewritten";

/** For a file whose only pipe is still a lone `|`: the file without it, and the fault. Or else null. */
export function projectFirstPipe(
  source: string,
  filename: string,
  settings: Settings,
): Projection | null {
  try {
    const { file, patches } = parseWithRepairs(source, settings, [
      ...dialectsFor(filename, source),
    ]);
    if (patches.length === 0 || !patches.every(({ fault }) => fault.concernsPipes)) return null;
    if (file.source.length !== source.length) return null;
    const faults = patches.map(({ fault, start }) => ({ reason: fault.message, offset: start }));
    const rewritten = unchanged(file.source).withSource(source, (place) => place);
    return new Projection(rewritten, { faults });
  } catch (error) {
    if (error instanceof SourceFault) return null;
    throw error;
  }
}
