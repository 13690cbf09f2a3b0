import { compile } from "../../compile";
import { PipewrightError } from "../../errors";
import type { Settings } from "../../options";
import { Lines } from "../../text/lines";
import { joined, unchanged, type Rewritten } from "../../text/rewritten";

// An attribute may hold a `>`, as in `generic="T extends Map<K, V>"`.
const COMMENT_OR_SCRIPT =
  /<!--[^]*?-->|(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*(?<!\/)>)([^]*?)<\/script\s*>/g;
const LANGUAGE = /\slang\s*=\s*["']?(\w+)/;
const DATA_TYPE = /\stype\s*=\s*(?!["']?(?:module|\w+\/(?:java|type)script))/;

export function isComponentFile(filename: string): boolean {
  return /\.(?:vue|svelte)$/.test(filename);
}

/** Compiles the `<script>` blocks of a Vue or Svelte file, and leaves the markup as it is. */
export function compileComponent(source: string, filename: string, settings: Settings): Rewritten {
  const parts: Rewritten[] = [];
  let position = 0;
  for (const { 1: tag, 2: script = "", index } of source.matchAll(COMMENT_OR_SCRIPT)) {
    const language = LANGUAGE.exec(tag ?? "")?.[1]?.replace("typescript", "ts") ?? "js";
    if (!tag || DATA_TYPE.test(tag) || !/^[jt]sx?$/.test(language)) continue;
    const start = index + tag.length;
    try {
      parts.push(
        unchanged(source.slice(position, start)),
        compile(script, `${filename}.${language}`, settings),
      );
    } catch (error) {
      if (!(error instanceof PipewrightError)) throw error;
      const { line = 1, column = 1, reason } = error;
      const offset = start + new Lines(script).offsetAt({ line: line - 1, column: column - 1 });
      throw new PipewrightError(reason, { filename, source, offset });
    }
    position = start + script.length;
  }
  return joined([...parts, unchanged(source.slice(position))]);
}
