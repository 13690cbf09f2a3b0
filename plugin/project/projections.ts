import path from "node:path";
import { isComponentFile } from "../compiler/components";
import { PipewrightError } from "../compiler/errors";
import { checkOptions, type Options } from "../compiler/options";
import { isCandidate } from "../compiler/parse/candidates";
import { isScriptFile } from "../compiler/parse/dialects";
import type { Reader } from "../compiler/targets/check/project";
import type { Projection } from "../compiler/targets/check/projection";
import { NODE_MODULES } from "./files";
import { settingsFor } from "./settings";

const HELPERS = path
  .join(__dirname, "../compiler/targets/check/helpers.d.ts")
  .replaceAll(path.sep, "/");
const DECLARATION_FILE = /\.d\.(?:\w+\.)?[cm]?ts$/;

/** The keys of our entry in the `plugins` of a tsconfig.json that are for its host. */
export const PLUGIN_KEYS = ["name", "transform", "transformProgram"];

/** Whether the file is the user's own code, where pipes may be. */
export function mayBePiped(filename: string): boolean {
  return isScriptFile(filename) && !DECLARATION_FILE.test(filename) && !NODE_MODULES.test(filename);
}

export function projectFile(
  filename: string,
  source: string,
  options: Options = {},
  directives = /^@ts-/,
): Projection | null {
  return mayBePiped(filename) ? projectFor({ directives }, filename, source, options) : null;
}

/** As `projectFile`, for a Vue, Svelte or Astro file. */
export function projectComponent(
  filename: string,
  source: string,
  options: Options = {},
  directives = /^@ts-/,
): Projection | null {
  const isOurs = isComponentFile(filename) && !NODE_MODULES.test(filename);
  return isOurs ? projectFor({ directives }, filename, source, options) : null;
}

/** For a script or a component. The reader gets our helpers, unless it names none. */
export function projectFor(
  reader: Reader,
  filename: string,
  source: string,
  options: Options = {},
): Projection | null {
  if (!isCandidate(source)) return null;
  /* eslint-disable @typescript-eslint/no-require-imports -- a run from the cache needs no parser */
  const { project, unreadable } =
    require("../compiler/targets/check/project") as typeof import("../compiler/targets/check/project");
  const { projectScripts } =
    require("../compiler/targets/check/component") as typeof import("../compiler/targets/check/component");
  /* eslint-enable @typescript-eslint/no-require-imports */
  try {
    const settings = settingsFor(filename, options);
    const projectKind = isComponentFile(filename) ? projectScripts : project;
    return projectKind(source, filename, settings, { helpers: HELPERS, ...reader });
  } catch (error) {
    // The options are wrong, and a checker has no other way to say so.
    if (error instanceof PipewrightError) return unreadable(source, error.message, 0);
    throw error;
  }
}

/** The options on our entries in the `plugins` of a tsconfig.json. */
export function optionsIn(plugins: unknown): Options {
  const entries = (Array.isArray(plugins) ? plugins : []) as Record<string, unknown>[];
  const ours = entries.filter((entry) =>
    /^pipewright(?:\/|$)/.test(String(entry.transform ?? entry.name)),
  );
  const options: unknown = Object.assign({}, ...ours);
  checkOptions(options, PLUGIN_KEYS);
  return options;
}

export function isHelpersFile(filename: string): boolean {
  return filename === HELPERS;
}
