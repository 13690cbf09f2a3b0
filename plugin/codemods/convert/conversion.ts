import type { Settings } from "../../compiler/options";
import { range } from "../../compiler/text/code";
import { Bindings } from "../../compiler/analyze/bindings";
import { findPlaces, pipeCallsIn, type Findings, type Search } from "./find";
import type { Place } from "./place";
import { readSource, type Source } from "../../compiler/analyze/source";
import { withoutUnusedImports } from "./unused-imports";
import { spliced, Writer, type Replacement } from "./write";

export interface Converted {
  text: string;
  /** The offset in the source that an offset in `text` comes from. */
  originOf(offset: number): number;
}

/** One file on its way to pipes. Any choice of its places can be written. */
export class Conversion {
  private readonly source: Source;
  private readonly bindings: Bindings;

  /** @throws {PipewrightError} if the text does not parse. */
  constructor(
    text: string,
    filename: string,
    settings: Settings,
    /** The file is a part of Effect, fp-ts or RxJS. */
    private readonly isInLibrary = false,
  ) {
    this.source = readSource(text, filename, settings);
    this.bindings = new Bindings(this.source);
  }

  /** The offsets of the names whose origin a type checker could tell. */
  pipeOffsets(): number[] {
    return [...pipeCallsIn(this.source, this.bindings).values()].map(({ start }) => start);
  }

  find(search: Search): Findings {
    return findPlaces(this.source, this.bindings, search);
  }

  replacements(places: readonly Place[]): Replacement[] {
    const { source, bindings } = this;
    return [
      ...new Writer(source, places).replacements(range(0, source.source.length)),
      ...withoutUnusedImports(places, this.isInLibrary, source, bindings),
    ].sort((a, b) => a.start - b.start);
  }

  write(places: readonly Place[]): Converted {
    const whole = range(0, this.source.source.length);
    const chunks = spliced(this.source, whole, this.replacements(places));
    return {
      text: chunks.map(({ text }) => text).join(""),
      originOf(offset: number): number {
        let rest = offset;
        for (const { text, origin, isCopy } of chunks) {
          if (rest < text.length) return isCopy ? origin + rest : origin;
          rest -= text.length;
        }
        return whole.end;
      },
    };
  }
}
