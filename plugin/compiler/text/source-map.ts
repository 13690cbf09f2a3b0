import { Lines } from "./lines";
import { MappingsWriter } from "./mappings";
import type { Rewritten } from "./rewritten";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;

function isWordCharacter(code: number): boolean {
  const letter = code | 32;
  return (
    (letter >= 97 && letter <= 122) ||
    (code >= 48 && code <= 57) ||
    code === 36 ||
    code === 95 ||
    code > 127
  );
}

/** A map with an entry for each word and each punctuation mark, as chained maps need. */
export function sourceMapOf({ source, text, segments }: Rewritten, filename: string): SourceMap {
  const sourceLines = new Lines(source);
  const mappings = new MappingsWriter(2 * text.length);
  let outputLineStart = 0;

  for (let index = 0; index < segments.count; index++) {
    const { at, length, start, copied } = segments.get(index);
    let { line, column } = sourceLines.positionAt(start);
    if (!copied) {
      mappings.add(at - outputLineStart, line, column);
      continue;
    }
    let inWord = false;
    for (let offset = at; offset < at + length; offset++, column++) {
      const code = text.charCodeAt(offset);
      if (
        code === LINE_FEED ||
        (code | 1) === 0x2029 ||
        (code === CARRIAGE_RETURN && text.charCodeAt(offset + 1) !== LINE_FEED)
      ) {
        mappings.endLine();
        outputLineStart = offset + 1;
        line++;
        column = -1;
        inWord = false;
        continue;
      }
      const isWord = isWordCharacter(code);
      if (code > SPACE && !(inWord && isWord)) {
        mappings.add(offset - outputLineStart, line, column);
      }
      inWord = isWord && code !== 0xfeff && code !== 0xa0;
    }
  }
  return {
    version: 3,
    sources: [filename],
    sourcesContent: [source],
    names: [],
    mappings: mappings.toString(),
  };
}
