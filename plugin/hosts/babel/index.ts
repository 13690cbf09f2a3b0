import type { ParserOptions } from "@babel/parser";
import { PipewrightError } from "../../compiler/errors";
import { lower } from "../../compiler/targets/run/lower";
import { checkOptions, type Options } from "../../compiler/options";
import { isCandidate } from "../../compiler/parse/candidates";
import { SourceFault } from "../../compiler/parse/fault";
import { parse } from "../../compiler/parse/parse";
import type { Rewritten } from "../../compiler/text/rewritten";
import { relocate } from "../../compiler/text/relocate";
import { settingsToRun } from "../../project/debugging";
import { LOWEST, requireHost } from "../../project/host-version";
import { settingsFor } from "../../project/settings";
import { isForeign } from "./dependencies";
import { projectKey, projectManifests } from "./project-manifests";

interface Api {
  version: string;
  cache: { using(keyOf: () => string): void };
  caller(read: (caller?: { name?: string }) => boolean): boolean;
  /** From Babel 7.17. */
  addExternalDependency?(file: string): void;
}

/** Babel 7 and 8 spell the name of the file differently. */
type HostOptions = ParserOptions & { sourceFileName?: string };
type HostParser = (source: string, options: ParserOptions) => object;

/** These run what Babel gives them. Any other caller may be making a build. */
const RUNNERS = new Set(["babel-jest", "@babel/register", "@babel/node"]);

/** The Babel plugin. It works at the parse, so every other plugin sees plain JavaScript. */
function pipewright(api: unknown, options: Options = {}): { name: string } {
  checkOptions(options);
  let isRun = false;
  // A program that wraps the plugin may call it without Babel's API.
  if ((api as Partial<Api> | null | undefined)?.version) {
    requireHost("pipewright/babel", "Babel", (api as Api).version, LOWEST["@babel/core"]);
    declareDependencies(api as Api);
    isRun = (api as Api).caller((caller) => RUNNERS.has(caller?.name ?? ""));
  }
  const plugin = {
    name: "pipewright",
    parserOverride(
      this: void,
      source: string,
      host: HostOptions,
      parseWithHost: HostParser,
    ): object | undefined {
      if (!isCandidate(source)) return undefined;
      const rewritten = lowerForBabel(source, host, options, isRun);
      if (!rewritten || rewritten.text === source) return undefined;
      const { startLine = 1, startColumn = 0, startIndex = 0 } = host;
      const tree = parseWithHost(rewritten.text, { ...host, ...FROM_THE_START });
      relocate(tree, rewritten, { line: startLine, column: startColumn, index: startIndex });
      return tree;
    },
  };
  // @babel/register makes its cache key of the JSON of each plugin that is loaded.
  Object.assign(plugin.parserOverride, { toJSON: projectKey });
  return plugin;
}

// babel-jest, and babel-loader up to 9, make theirs of the JSON of the config, which holds this.
Object.assign(pipewright, { toJSON: projectKey });

/** babel-loader checks these files before it uses its cache, and has webpack watch them. */
function declareDependencies(api: Api): void {
  if (!api.addExternalDependency) return;
  api.cache.using(() => process.cwd());
  for (const file of [__filename, ...projectManifests(process.cwd())])
    api.addExternalDependency(file);
}

const FROM_THE_START: ParserOptions = { startLine: 1, startColumn: 0, startIndex: 0 };

function lowerForBabel(
  source: string,
  host: HostOptions,
  options: Options,
  isRun: boolean,
): Rewritten | null {
  const filename = host.sourceFileName ?? host.sourceFilename;
  const foreign = isForeign(filename);
  const settings = (isRun ? settingsToRun : settingsFor)(
    filename,
    foreign ? { ...options, thenChains: false } : options,
  );
  if (!isCandidate(source, settings.thenChains)) return null;

  const dialect = { ...host, ...FROM_THE_START };
  const dialects: ParserOptions[] =
    host.sourceType === "unambiguous"
      ? [
          { ...dialect, sourceType: "module" },
          { ...dialect, sourceType: "script" },
        ]
      : [dialect];
  try {
    const file = parse(source, settings, dialects);
    if (file.faults[0]) throw file.faults[0];
    return lower(file);
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    // Another plugin's parser may know its syntax, and its `|>` may be in a comment.
    if (foreign) return null;
    throw babelError(error, source, filename);
  }
}

// Given `loc`, Babel adds the file's name and a frame, and says which plugin is missing.
function babelError(fault: SourceFault, source: string, filename?: string): PipewrightError {
  const error = new PipewrightError(fault.message, { filename, source, offset: fault.offset });
  const loc = { line: error.line, column: (error.column ?? 1) - 1, index: fault.offset };
  const message = `${error.reason} (${String(loc.line)}:${loc.column})`;
  return Object.assign(error, { message, loc, pos: loc.index, missingPlugin: fault.missingPlugin });
}

export = pipewright;
