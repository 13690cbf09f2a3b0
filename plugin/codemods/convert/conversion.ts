import type { Settings } from "../../compiler/options";
import type { Edit } from "../../compiler/text/changes";
import { range } from "../../compiler/text/code";
import { refuseRewrite, type Refusal } from "../guard";
import type { Node } from "../../compiler/parse/nodes";
import type { Call } from "./libraries";
import { isAtTopLevel, namedImportsOf, readScript, withNamespaces } from "../rules/script";
import { Bindings } from "../../compiler/analyze/bindings";
import { findPlaces, pipeCallsIn, type Findings, type Search } from "./find";
import type { Place } from "./place";
import type { Source } from "../../compiler/analyze/source";
import { withoutUnusedImports, type Neighbourhood } from "./unused-imports";
import { spliced, Writer, type Replacement } from "./write";

export interface Converted {
  text: string;
  /** The offset in the source that an offset in `text` comes from. */
  originOf(offset: number): number;
}

export interface PipeName {
  offset: number;
  /** Of the module that it is an export of. */
  specifier: string | undefined;
  isDeclaredHere: boolean;
}

/** One file on its way to pipes. Any choice of its places can be written. */
export class Conversion {
  private readonly source: Source;
  private readonly bindings: Bindings;

  /** @throws {PipewrightError} if the text does not parse. */
  constructor(
    text: string,
    private readonly filename: string,
    settings: Settings,
    private readonly neighbourhood: Neighbourhood = {},
  ) {
    this.source = readScript(text, filename, settings);
    this.bindings = new Bindings(this.source);
  }

  /** The names whose origin a type checker could tell, and what the text says of it. */
  pipeNames(): PipeName[] {
    const { source, bindings } = this;
    return [...pipeCallsIn(source, bindings)].map(([call, name]) => {
      const { callee } = call as Call;
      const imported = bindings.importOf(callee);
      const declared = callee.type === "Identifier" ? bindings.of(callee) : undefined;
      return {
        offset: name.start,
        specifier: imported?.path.length === 1 ? imported.specifier : undefined,
        isDeclaredHere: !imported && declared !== undefined && isAtTopLevel(declared),
      };
    });
  }

  namedImports(): { name: string; offset: number }[] {
    return namedImportsOf(this.source);
  }

  /** The statements at the top level. */
  get statements(): Node[] {
    return this.source.program.body;
  }

  find(search: Search): Findings {
    return findPlaces(withNamespaces(this.source, search.namespaces), this.bindings, search);
  }

  edits(places: readonly Place[]): Edit[] {
    return this.replacements(places).map(({ start, end, chunks }) => ({
      start,
      end,
      text: chunks.map(({ text }) => text).join(""),
    }));
  }

  /** Why writing the places would change more than those. */
  refusalOf(places: readonly Place[]): Refusal | null {
    const { source, settings } = this.source;
    return refuseRewrite({ source, settings, filename: this.filename }, this.edits(places));
  }

  private replacements(places: readonly Place[]): Replacement[] {
    const { source, bindings } = this;
    return [
      ...new Writer(source, places).replacements(range(0, source.source.length)),
      ...withoutUnusedImports(places, this.neighbourhood, source, bindings),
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
