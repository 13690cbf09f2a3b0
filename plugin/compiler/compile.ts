import { lower } from "./targets/run/lower";
import type { Settings } from "./options";
import { isCandidate } from "./parse/candidates";
import { dialectsFor, isReactiveFile } from "./parse/dialects";
import { reportingFaults } from "./parse/fault";
import { parse } from "./parse/parse";
import { unchanged, type Rewritten } from "./text/rewritten";

/** The pure core: text to text and mappings. The file's name only selects the dialect. */
export function compile(
  source: string,
  filename: string | undefined,
  settings: Settings,
): Rewritten {
  if (!isCandidate(source, settings.thenChains)) return unchanged(source);
  return reportingFaults(source, filename, () => {
    const file = parse(source, settings, dialectsFor(filename, source));
    file.hasLiveNames = isReactiveFile(filename ?? "");
    return lower(file);
  });
}
