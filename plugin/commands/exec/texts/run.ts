import path from "node:path";
import { isComponentFile } from "../../../compiler/components";
import { dataUrlOf, withMapComment } from "../../../compiler/text/map-comment";
import { compileModule } from "../../../project/modules/module";
import { settingsToRun } from "../../../project/debugging";

/** The compiled file. A tool that compiles it further finds the way back in its source map. */
export function runText(filename: string, source: string): string | null {
  const compiled = compileModule(source, filename, settingsToRun(filename));
  if (!compiled) return null;
  if (isComponentFile(filename)) return compiled.code;
  const map = { ...compiled.map, sources: [path.basename(filename)] };
  return withMapComment(compiled.code, dataUrlOf(map));
}
