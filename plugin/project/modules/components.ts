import { readFileSync } from "node:fs";
import { compile } from "../../compiler/compile";
import { frontmatterIn, scriptsIn } from "../../compiler/components";
import { PipewrightError } from "../../compiler/errors";
import { statOf } from "../files";
import type { Settings } from "../../compiler/options";
import { Lines } from "../../compiler/text/lines";
import { joined, unchanged, type Rewritten } from "../../compiler/text/rewritten";

const MAP_COMMENT = /\n\/\/# sourceMappingURL=.*\s*$/;

/** Compiles the code of a Vue, Svelte or Astro file, and leaves the markup as it is. */
export function compileComponent(source: string, filename: string, settings: Settings): Rewritten {
  const parts: Rewritten[] = [];
  let position = 0;
  // Astro cuts out the scripts of its markup for us.
  const scripts = (filename.endsWith(".astro") ? frontmatterIn : scriptsIn)(source, filename);
  for (const { start, text: script, filename: name } of scripts) {
    try {
      parts.push(unchanged(source.slice(position, start)), compile(script, name, settings));
    } catch (error) {
      throw placedIn(filename, source, { start, script }, error);
    }
    position = start + script.length;
  }
  return joined([...parts, unchanged(source.slice(position))]);
}

/** Compiles a script that the host has cut out of a page, and tells a fault's place in that page. */
export function compileCutOut(
  script: string,
  filename: string,
  language: string,
  settings: Settings,
): Rewritten {
  try {
    return compile(script, `${filename}.${language}`, settings);
  } catch (error) {
    const page = statOf(filename)?.isFile() ? readFileSync(filename, "utf8") : "";
    const start = page.indexOf(script.replace(MAP_COMMENT, "").trimEnd());
    throw start < 0 ? error : placedIn(filename, page, { start, script }, error);
  }
}

function placedIn(
  filename: string,
  source: string,
  { start, script }: { start: number; script: string },
  error: unknown,
): unknown {
  if (!(error instanceof PipewrightError)) return error;
  const { line = 1, column = 1, reason } = error;
  const offset = start + new Lines(script).offsetAt({ line: line - 1, column: column - 1 });
  return new PipewrightError(reason, { filename, source, offset });
}
