import path from "node:path";
import { isComponentFile } from "../../../compiler/components";
import { dataUrlOf, withMapComment } from "../../../compiler/text/map-comment";
import { compileModule } from "../../../project/modules/module";
import { settingsFor } from "../../../project/settings";
import { settingsToRun } from "../../../project/debugging";
import type { Reading } from ".";

/** The compiled file. A tool that runs it finds the way back in its source map. */
export function runText(
  { onlyLoads, readers }: Reading,
  filename: string,
  source: string,
): string | null {
  const compiled = compileModule(
    source,
    filename,
    (onlyLoads ? settingsToRun : settingsFor)(filename),
  );
  if (!compiled) return null;
  // Any other known tool reads no map, and might pass it on with code that it no longer fits.
  if (isComponentFile(filename) || (readers && !onlyLoads)) return compiled.code;
  const map = { ...compiled.map, sources: [path.basename(filename)] };
  return withMapComment(compiled.code, dataUrlOf(map));
}
