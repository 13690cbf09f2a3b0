import { compile } from "../../compiler/compile";
import { isComponentFile } from "../../compiler/components";
import type { Settings } from "../../compiler/options";
import { sourceMapOf } from "../../compiler/text/source-map";
import { compileComponent, compileCutOut } from "./components";

/** The part of `compileModule` that the cache saves, and that alone loads the compiler. */
export function outputOf(
  source: string,
  file: string,
  settings: Settings,
  language: string | undefined,
): { code: string; mappings: string } | null {
  const result = language
    ? compileCutOut(source, file, language, settings)
    : isComponentFile(file)
      ? compileComponent(source, file, withPage(settings, source))
      : compile(source, file, settings);
  if (result.text === source) return null;
  return { code: result.text, mappings: sourceMapOf(result, file).mappings };
}

/** A trace counts lines from the top of the component, not of its script. */
function withPage(settings: Settings, page: string): Settings {
  return settings.trace ? { ...settings, trace: { ...settings.trace, page } } : settings;
}
