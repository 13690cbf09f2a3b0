import type { ParserOptions } from "@babel/parser";
import { GUARANTEED_SYNTAX_NESTING, MAX_SOURCE_LENGTH } from "../limits";
import type { Settings } from "../options";
import type { Range } from "../text/code";
import { endOf, firstPast } from "../text/search";
import { getParserClass, type ParseError, type Parser, type PluginMap } from "./babel-parser";
import { SourceFault } from "./fault";
import { topicTokenFixes } from "./fixes";
import { withLeanNodes } from "./lean-nodes";
import type { Node, NodeOf } from "./nodes";
import { PIPE_FAULT, withPipes, type PipeParserClass } from "./pipe-parser";

export interface ParsedFile {
  source: string;
  settings: Settings;
  program: NodeOf<"Program">;
  comments: Range[];
  /** The dialect is TypeScript or Flow. */
  hasTypes: boolean;
  nameNodes: Node[];
  /** A framework changes what names hold, where no assignment shows it. */
  hasLiveNames?: boolean;
  /** The faults in pipe syntax that a recovering parse went past. */
  faults: SourceFault[];
}

// They would change the tree that we read, or claim a token of ours.
const UNWANTED_PLUGINS = new Set(["estree", "pipelineOperator", "placeholders", "v8intrinsic"]);

const TREE_OPTIONS = {
  attachComment: false,
  ranges: false,
  tokens: false,
  createParenthesizedExpressions: true,
};

const parserClasses = new Map<typeof Parser, PipeParserClass>();

/** Parses in the first dialect that fits; if none does, throws the fault that lies furthest in. */
export function parse(
  source: string,
  settings: Settings,
  dialects: Iterable<ParserOptions>,
): ParsedFile {
  if (source.length > MAX_SOURCE_LENGTH) {
    const reason = `This file is longer than ${MAX_SOURCE_LENGTH} characters, which is the limit for a file with pipes.`;
    throw new SourceFault(reason, 0);
  }
  let furthest: SourceFault | undefined;
  for (const dialect of dialects) {
    try {
      return parseAs(dialect, source, settings);
    } catch (error) {
      if (!(error instanceof SourceFault)) throw error;
      if (!furthest || error.offset > furthest.offset) furthest = error;
    }
  }
  throw furthest as SourceFault;
}

function parseAs(dialect: ParserOptions, source: string, settings: Settings): ParsedFile {
  const plugins = pluginMap(dialect, settings);
  const options = Object.assign({}, dialect, TREE_OPTIONS);
  // Babel knows a shebang only at offset 0.
  const input = source.startsWith("\uFEFF#!") ? ` //${source.slice(3)}` : source;
  const parser = new (parserClass(plugins))(options, input, plugins);
  parser.settings = settings;
  try {
    const file = parser.parse();
    const runOn = file.errors.find(isRunOn);
    if (runOn) throw runOn;
    return {
      source,
      settings,
      program: file.program as NodeOf<"Program">,
      comments: file.comments as Range[],
      hasTypes: plugins.has("typescript") || plugins.has("flow"),
      nameNodes: parser.nameNodes,
      faults: file.errors.map((e) => faultFrom(e, source, settings)).filter((f) => f.concernsPipes),
    };
  } catch (error) {
    if (error instanceof RangeError) throw nestingFault(parser.state.start);
    if (!(error instanceof SyntaxError)) throw error;
    throw faultFrom(parser.state.errors.find(isRunOn) ?? (error as ParseError), source, settings);
  }
}

/** Past this error a recovering parser may be reading one statement as the end of another. */
function isRunOn({ reasonCode }: ParseError): boolean {
  return reasonCode === "MissingSemicolon";
}

export function nameNodesIn({ nameNodes }: ParsedFile, { start, end }: Range): Node[] {
  return nameNodes
    .slice(firstPast(nameNodes, start, endOf), firstPast(nameNodes, end, endOf))
    .filter((node) => node.start >= start);
}

export function nestingFault(offset: number): SourceFault {
  return new SourceFault(
    `The code nests too deeply here. The limit is the size of the call stack, at least ${GUARANTEED_SYNTAX_NESTING} levels.`,
    offset,
  );
}

function pluginMap(dialect: ParserOptions, { proposal, topicToken }: Settings): PluginMap {
  const plugins: PluginMap = new Map();
  for (const plugin of dialect.plugins ?? []) {
    const [name, options] = typeof plugin === "string" ? [plugin] : plugin;
    if (!UNWANTED_PLUGINS.has(name) && !plugins.has(name)) plugins.set(name, options ?? {});
  }
  return plugins.set("pipelineOperator", {
    proposal: proposal === "mixed" ? "hack" : proposal,
    topicToken,
  });
}

function parserClass(plugins: PluginMap): PipeParserClass {
  const Base = getParserClass(plugins);
  const Extended = parserClasses.get(Base) ?? withPipes(withLeanNodes(Base));
  parserClasses.set(Base, Extended);
  return Extended;
}

function faultFrom(error: ParseError, source: string, settings: Settings): SourceFault {
  const offset = error.loc.index;
  const reason = pipeReason(error, source, settings);
  if (reason) {
    const isOtherToken = error.reasonCode === "PipeTopicUnconfiguredToken";
    const fixes = isOtherToken ? topicTokenFixes(source, offset, settings.topicToken) : error.fixes;
    return new SourceFault(reason, offset, true, undefined, fixes);
  }
  const babelReason = error.message.replace(/ \(\d+:\d+\)$/, "");
  return new SourceFault(babelReason, offset, false, error.missingPlugin);
}

function pipeReason(error: ParseError, source: string, settings: Settings): string | null {
  const { proposal, topicToken } = settings;
  switch (error.reasonCode) {
    case PIPE_FAULT:
      return error.message;
    case "PipeTopicUnbound":
      return `${topicToken} stands for the piped value, so it must be inside a step, as in \`value |> f(${topicToken})\`.`;
    case "PipeTopicUnconfiguredToken":
      return `Unexpected token. The piped value is written ${topicToken}; the topicToken option changes that.`;
    case "PipeTopicRequiresHackPipes":
      return `The "${proposal}" proposal has no topic. Write an arrow function, or set the proposal to "mixed".`;
    case "InvalidLhs":
      return source.startsWith(topicToken, error.loc.index)
        ? `${topicToken} is a value and cannot be assigned. Pass the new value to the next step instead.`
        : null;
    default:
      return null;
  }
}
