import type { Parser, ParserOptions } from "prettier";
import type { PipelineSite } from "../../analyze/sites";
import { PipewrightError } from "../../errors";
import { maskSites } from "../../targets/shape/mask";
import type { Options } from "../../options";
import { dialectsFor } from "../../parse/dialects";
import { SourceFault } from "../../parse/fault";
import { parse, type ParsedFile } from "../../parse/parse";
import { rewrite } from "../../rewrite/context";
import type { Rewritten } from "../../text/rewritten";
import { Lines } from "../../text/lines";
import { relocate } from "../../text/relocate";
import { settingsFor } from "../../io/settings";
import type { TreeNode } from "./tree";
import { unmask } from "./unmask";

interface OurOptions extends ParserOptions {
  pipewrightProposal?: Options["proposal"];
  pipewrightTopicToken?: Options["topicToken"];
}

/** Prettier's parser reads the file with its pipes masked, and they are put back in its tree. */
export function withPipes(base: Parser): Parser {
  const parseWithBase = async (text: string, options: OurOptions): Promise<TreeNode> =>
    (await base.parse(text, options)) as TreeNode;

  async function parseWithPipes(source: string, options: OurOptions): Promise<TreeNode> {
    let file: ParsedFile;
    let pipelines: PipelineSite[] = [];
    let masked: Rewritten;
    try {
      file = parseLeniently(source, options);
      masked = rewrite(file, (sites, context) => {
        pipelines = sites.filter((site) => site.kind === "pipeline");
        maskSites(sites, context);
      });
    } catch (error) {
      if (!(error instanceof SourceFault)) throw error;
      const failure = syntaxError(error.message, source, error.offset);
      // The `|>` may be in a string of a file that only Prettier's parser can read.
      if (error.concernsPipes) throw failure;
      return parseWithBase(source, options).catch(() => Promise.reject(failure));
    }
    if (pipelines.length === 0) return parseWithBase(source, options);

    const tree = await parseWithBase(masked.text, options).catch((error: unknown) => {
      throw movedError(error as LocatedError, masked);
    });
    relocate(tree, masked);
    return unmask(tree, pipelines, file);
  }

  return {
    ...base,
    parse: (source, options) =>
      (source.includes("|>") ? parseWithPipes : base.parse)(source, options) as unknown,
  };
}

function parseLeniently(source: string, options: OurOptions): ParsedFile {
  const { filepath, pipewrightProposal: proposal, pipewrightTopicToken: topicToken } = options;
  const settings = settingsFor(filepath, { proposal, topicToken, thenChains: false });
  const dialects = [...dialectsFor(filepath, source)];
  // Prettier formats a file with, say, a name declared twice.
  const file = parse(source, settings, [
    ...dialects,
    ...dialects.map((dialect) => ({ ...dialect, errorRecovery: true })),
  ]);
  if (file.faults[0]) throw file.faults[0];
  return file;
}

type LocatedError = Error & { loc?: { start?: { line: number; column: number } } };

/** Given `loc`, Prettier adds a frame. */
function syntaxError(reason: string, source: string, offset: number): LocatedError {
  const { line = 1, column = 1 } = new PipewrightError(reason, { source, offset });
  return Object.assign(new SyntaxError(`${reason} (${line}:${column})`), {
    loc: { start: { line, column } },
  });
}

function movedError(error: LocatedError, masked: Rewritten): Error {
  const start = error.loc?.start;
  if (!start) return error;
  const offset = new Lines(masked.text).offsetAt({
    line: start.line - 1,
    column: start.column - 1,
  });
  return syntaxError(
    error.message.replace(/ \(\d+:\d+\)$/, ""),
    masked.source,
    masked.sourceStart(offset),
  );
}
