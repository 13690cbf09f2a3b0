import { pathToFileURL } from "node:url";
import { dataUrlOf, withMapComment } from "../../compiler/text/map-comment";
import type { Job } from "./job";
import { withoutHashbang } from "./syntax";
import { chainMaps } from "../../project/chain-maps";

export interface StepMap {
  mappings: string;
  names: string[];
}

/** Code on its way through the compilers, with the map of each step so far, the latest first. */
export interface Stage {
  code: string;
  maps: StepMap[];
}

export function withFirstLine(line: string, { code, maps }: Stage): Stage {
  return {
    code: `${line}\n${withoutHashbang(code)}`,
    maps: maps.map((map, step) => (step === 0 ? { ...map, mappings: `;${map.mappings}` } : map)),
  };
}

export function withInlineMap({ code, maps }: Stage, { filename, source }: Job): string {
  const { mappings, names } = chained(maps);
  const sources = [pathToFileURL(filename).href];
  const map = { version: 3, sources, sourcesContent: [source], names, mappings };
  return withMapComment(code, dataUrlOf(map));
}

function chained(maps: StepMap[]): StepMap {
  return maps.length === 1 ? (maps[0] as StepMap) : chainMaps(maps);
}
