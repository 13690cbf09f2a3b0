import { compile } from "../../compile";
import type { Options } from "../../options";
import { isScriptFile } from "../../parse/dialects";
import type { Rewritten } from "../../text/rewritten";
import { settingsFor } from "../../io/settings";
import { compileComponent, isComponentFile } from "./components";

// A file that is imported as text or as an address is not code.
const ASSET_QUERY = /[?&](?:raw|url)(?:&|$)/;

/** The file that a bundler's id for a module names. */
export function fileOf(id: string): string {
  return id.replace(/\?[^/\\]*$/, "");
}

/** Gives null for a module that is not JavaScript or TypeScript. */
export function compileModule(
  source: string,
  id: string,
  options: Options,
  hasComponents: boolean,
): Rewritten | null {
  const file = fileOf(id);
  if (ASSET_QUERY.test(id.slice(file.length))) return null;
  if (isScriptFile(file)) return compile(source, file, settingsFor(file, options));
  if (!hasComponents) return null;
  // With a query, the id is for a part of a component that was compiled whole.
  if (isComponentFile(id)) return compileComponent(source, file, settingsFor(file, options));
  return id.includes("?html-proxy") && isScriptFile(id)
    ? compile(source, `${file}.js`, settingsFor(file, options))
    : null;
}
