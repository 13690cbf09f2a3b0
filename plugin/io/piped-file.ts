import { PipedFile } from "../editing/piped-file";
import type { Options } from "../options";
import { projectFile } from "./projections";
import { settingsFor } from "./settings";

/** Gives null for a file that an editor reads as it is. */
export function pipedFile(filename: string, source: string, options?: Options): PipedFile | null {
  const projection = projectFile(filename, source, options);
  return projection && new PipedFile(projection, filename, () => settingsFor(filename, options));
}
