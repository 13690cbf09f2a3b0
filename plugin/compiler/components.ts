// Where the code is in a Vue, Svelte or Astro file.

export interface Script {
  start: number;
  text: string;
  /** A name for the script, whose extension selects its dialect. */
  filename: string;
}

// An attribute may hold a `>`, as in `generic="T extends Map<K, V>"`.
const COMMENT_OR_SCRIPT =
  /<!--[^]*?-->|(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*(?<!\/)>)([^]*?)<\/script\s*>/g;
const LANGUAGE = /\slang\s*=\s*["']?(\w+)/;
const DATA_TYPE = /\stype\s*=\s*(?!["']?(?:module|\w+\/(?:java|type)script))/;
const FRONTMATTER = /^(\s*---)([^]*?\n)---/;
// Astro's markup may quote a `<script>` in an expression, so only one that starts a line counts.
const ASTRO_SCRIPT = /^([ \t]*<script>)([^]*?)<\/script\s*>/gm;

export function isComponentFile(filename: string): boolean {
  return /\.(?:vue|svelte|astro)$/.test(filename);
}

/** The scripts of a component, in order. Any other file is one script. */
export function scriptsIn(source: string, filename: string): Script[] {
  if (!isComponentFile(filename)) return [{ start: 0, text: source, filename }];
  return filename.endsWith(".astro")
    ? astroScriptsIn(source, filename)
    : [...source.matchAll(COMMENT_OR_SCRIPT)].flatMap(({ 1: tag, 2: text = "", index }) => {
        const language = LANGUAGE.exec(tag ?? "")?.[1]?.replace("typescript", "ts") ?? "js";
        if (!tag || DATA_TYPE.test(tag) || !/^[jt]sx?$/.test(language)) return [];
        return { start: index + tag.length, text, filename: `${filename}.${language}` };
      });
}

/** The frontmatter of an Astro file, if it has one. */
export function frontmatterIn(source: string, filename: string): Script[] {
  const [, fence, text = ""] = FRONTMATTER.exec(source) ?? [];
  return fence ? [{ start: fence.length, text, filename: `${filename}.ts` }] : [];
}

function astroScriptsIn(source: string, filename: string): Script[] {
  const frontmatter = frontmatterIn(source, filename);
  const markupStart = frontmatter.reduce((_, { start, text }) => start + text.length, 0);
  const tags = [...source.matchAll(ASTRO_SCRIPT)]
    .filter(({ index }) => index >= markupStart)
    .map(({ 1: tag = "", 2: text = "", index }) => ({
      start: index + tag.length,
      text,
      filename: `${filename}.ts`,
    }));
  return [...frontmatter, ...tags];
}
