import { cached } from "../cache";
import type { Settings } from "../../compiler/options";
import { isCandidate } from "../../compiler/parse/candidates";
import type { SourceMap } from "../../compiler/text/source-map";

export interface CompiledModule {
  code: string;
  map: SourceMap;
}

/**
 * Compiles a script or a component, through the cache. Null if there is nothing to rewrite.
 * `language` is for a script that the host has cut out of `file`.
 */
export function compileModule(
  source: string,
  file: string,
  settings: Settings,
  language?: string,
): CompiledModule | null {
  if (!isCandidate(source, settings.thenChains)) return null;
  const output = cached(["bundler", source, file, settings, language], () => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- only a miss needs the parser
    const { outputOf } = require("./output") as typeof import("./output");
    return outputOf(source, file, settings, language);
  });
  if (!output) return null;
  const { code, mappings } = output;
  return {
    code,
    map: { version: 3, sources: [file], sourcesContent: [source], names: [], mappings },
  };
}
