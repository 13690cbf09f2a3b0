import { lower } from "./targets/run/lower";
import type { Settings } from "./options";
import { isCandidate } from "./parse/candidates";
import { dialectsFor } from "./parse/dialects";
import { reportingFaults } from "./parse/fault";
import { parse } from "./parse/parse";
import { unchanged, type Rewritten } from "./text/rewritten";

// A script block of a component, or a module with Svelte's runes.
const REACTIVE_FILE = /\.(?:vue|svelte)\.\w+$/;

/** The pure core: text to text and mappings. The file's name only selects the dialect. */
export function compile(
  source: string,
  filename: string | undefined,
  settings: Settings,
): Rewritten {
  if (!isCandidate(source, settings.thenChains)) return unchanged(source);
  return reportingFaults(source, filename, () => {
    const file = parse(source, settings, dialectsFor(filename, source));
    file.hasLiveNames = REACTIVE_FILE.test(filename ?? "");
    return lower(file);
  });
}
