import { readFileSync } from "node:fs";
import { compile } from "../../compiler/compile";
import { PipewrightError } from "../../compiler/errors";
import { statOf } from "../files";
import type { Settings } from "../../compiler/options";
import { Lines } from "../../compiler/text/lines";
import { joined, unchanged, type Rewritten } from "../../compiler/text/rewritten";

interface Block {
  start: number;
  script: string;
  language: string;
}

// An attribute may hold a `>`, as in `generic="T extends Map<K, V>"`.
const COMMENT_OR_SCRIPT =
  /<!--[^]*?-->|(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*(?<!\/)>)([^]*?)<\/script\s*>/g;
const LANGUAGE = /\slang\s*=\s*["']?(\w+)/;
const DATA_TYPE = /\stype\s*=\s*(?!["']?(?:module|\w+\/(?:java|type)script))/;
const FRONTMATTER = /^(\s*---)([^]*?\n)---/;
const MAP_COMMENT = /\n\/\/# sourceMappingURL=.*\s*$/;

/** Compiles the code of a Vue, Svelte or Astro file, and leaves the markup as it is. */
export function compileComponent(source: string, filename: string, settings: Settings): Rewritten {
  const parts: Rewritten[] = [];
  let position = 0;
  const blocks = filename.endsWith(".astro") ? frontmatterOf(source) : scriptsOf(source);
  for (const { start, script, language } of blocks) {
    try {
      parts.push(
        unchanged(source.slice(position, start)),
        compile(script, `${filename}.${language}`, settings),
      );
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

function* scriptsOf(source: string): Generator<Block> {
  for (const { 1: tag, 2: script = "", index } of source.matchAll(COMMENT_OR_SCRIPT)) {
    const language = LANGUAGE.exec(tag ?? "")?.[1]?.replace("typescript", "ts") ?? "js";
    if (!tag || DATA_TYPE.test(tag) || !/^[jt]sx?$/.test(language)) continue;
    yield { start: index + tag.length, script, language };
  }
}

// Astro's markup may quote a `<script>` in an expression. Astro cuts out the real ones for us.
function frontmatterOf(source: string): Block[] {
  const [, fence, script = ""] = FRONTMATTER.exec(source) ?? [];
  return fence ? [{ start: fence.length, script, language: "ts" }] : [];
}

function placedIn(
  filename: string,
  source: string,
  { start, script }: Omit<Block, "language">,
  error: unknown,
): unknown {
  if (!(error instanceof PipewrightError)) return error;
  const { line = 1, column = 1, reason } = error;
  const offset = start + new Lines(script).offsetAt({ line: line - 1, column: column - 1 });
  return new PipewrightError(reason, { filename, source, offset });
}
