import type { ParserOptions } from "@babel/parser";
import { PipewrightError } from "../../errors";
import { lower } from "../../targets/run/lower";
import { checkOptions, type Options } from "../../options";
import { isCandidate } from "../../parse/candidates";
import { SourceFault } from "../../parse/fault";
import { parse } from "../../parse/parse";
import type { Rewritten } from "../../text/rewritten";
import { relocate } from "../../text/relocate";
import { settingsFor } from "../../io/settings";

/** Babel 7 and 8 spell the name of the file differently. */
type HostOptions = ParserOptions & { sourceFileName?: string };
type HostParser = (source: string, options: ParserOptions) => object;

/** The Babel plugin. It works at the parse, so every other plugin sees plain JavaScript. */
function pipewright(_api: unknown, options: Options = {}): { name: string } {
  checkOptions(options);
  const plugin = {
    name: "pipewright",
    parserOverride(
      source: string,
      host: HostOptions,
      parseWithHost: HostParser,
    ): object | undefined {
      if (!isCandidate(source)) return undefined;
      const rewritten = lowerForBabel(source, host, options);
      if (!rewritten || rewritten.text === source) return undefined;
      const { startLine = 1, startColumn = 0, startIndex = 0 } = host;
      const tree = parseWithHost(rewritten.text, { ...host, ...FROM_THE_START });
      relocate(tree, rewritten, { line: startLine, column: startColumn, index: startIndex });
      return tree;
    },
  };
  return plugin;
}

const FROM_THE_START: ParserOptions = { startLine: 1, startColumn: 0, startIndex: 0 };

function lowerForBabel(source: string, host: HostOptions, options: Options): Rewritten | null {
  const filename = host.sourceFileName ?? host.sourceFilename;
  const settings = settingsFor(filename, options);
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
    throw error instanceof SourceFault ? babelError(error, source, filename) : error;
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
