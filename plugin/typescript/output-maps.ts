import { decode, encode } from "@jridgewell/sourcemap-codec";
import { Lines } from "../compiler/text/lines";
import type { Rewritten } from "../compiler/text/rewritten";

const INLINE_MAP =
  /(?<=^\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$(?![^]))/m;

/**
 * An emitted file, with its source map moved from the text that TypeScript read to the original.
 * `sources` has an entry for each source of the map: the text read, if it was not the original.
 */
export function withOriginalPositions(
  name: string,
  text: string,
  sources: (Rewritten | undefined)[],
): string {
  if (sources.every((read) => read?.text === read?.source)) return text;
  if (name.endsWith(".map")) return remapped(text, sources);
  return text.replace(INLINE_MAP, (base64) =>
    Buffer.from(remapped(Buffer.from(base64, "base64").toString(), sources)).toString("base64"),
  );
}

export function remapped(json: string, sources: (Rewritten | undefined)[]): string {
  const map = JSON.parse(json) as { mappings: string; sourcesContent?: string[] };
  const mappings = decode(map.mappings);
  const entries = mappings.flat();
  sources.forEach((rewritten, index) => {
    if (!rewritten) return;
    if (map.sourcesContent) map.sourcesContent[index] = rewritten.source;
    const [read, original] = [new Lines(rewritten.text), new Lines(rewritten.source)];
    for (const entry of entries) {
      if (entry.length === 1 || entry[1] !== index) continue;
      const offset = rewritten.sourceStart(read.offsetAt({ line: entry[2], column: entry[3] }));
      ({ line: entry[2], column: entry[3] } = original.positionAt(offset));
    }
  });
  return JSON.stringify({ ...map, mappings: encode(mappings) });
}
