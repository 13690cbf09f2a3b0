import path from "node:path";
import { isComponentFile } from "../../../compiler/components";
import { dataUrlOf, withMapComment } from "../../../compiler/text/map-comment";
import { compileModule } from "../../../project/modules/module";
import { settingsFor } from "../../../project/settings";
import { settingsToRun } from "../../../project/debugging";

/** The compiled file. A tool that compiles it further finds the way back in its source map. */
export function runText(filename: string, source: string, runsNow = false): string | null {
  const compiled = compileModule(
    source,
    filename,
    (runsNow ? settingsToRun : settingsFor)(filename),
  );
  if (!compiled) return null;
  if (isComponentFile(filename)) return compiled.code;
  const map = { ...compiled.map, sources: [path.basename(filename)] };
  return withMapComment(compiled.code, dataUrlOf(map));
}
