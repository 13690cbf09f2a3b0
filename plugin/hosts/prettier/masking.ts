import type { ParserOptions } from "prettier";
import type { PipelineSite } from "../../compiler/analyze/sites";
import { settingsFor } from "../../project/settings";
import type { Options } from "../../compiler/options";
import { dialectsFor } from "../../compiler/parse/dialects";
import { parse, type ParsedFile } from "../../compiler/parse/parse";
import { rewrite } from "../../compiler/rewrite/context";
import { maskSites } from "../../compiler/targets/shape/mask";
import type { Rewritten } from "../../compiler/text/rewritten";

interface OurOptions extends ParserOptions {
  pipewrightProposal?: Options["proposal"];
  pipewrightTopicToken?: Options["topicToken"];
}

export interface Masking {
  file: ParsedFile;
  pipelines: PipelineSite[];
  masked: Rewritten;
}

/** Throws a SourceFault if the source cannot be read. */
export function mask(source: string, options: OurOptions): Masking {
  const file = parseLeniently(source, options);
  let pipelines: PipelineSite[] = [];
  const masked = rewrite(file, (sites, context) => {
    pipelines = sites.filter((site) => site.kind === "pipeline");
    maskSites(sites, context);
  });
  return { file, pipelines, masked };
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
