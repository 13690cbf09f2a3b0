import type { Parser, ParserOptions } from "prettier";
import { PipewrightError } from "../../compiler/errors";
import { SourceFault } from "../../compiler/parse/fault";
import type { Rewritten } from "../../compiler/text/rewritten";
import { Lines } from "../../compiler/text/lines";
import { relocate } from "../../compiler/text/relocate";
import { mask, type Masking } from "./masking";
import type { TreeNode } from "./tree";
import { unmask } from "./unmask";

/** Prettier's parser reads the file with its pipes masked, and they are put back in its tree. */
export function withPipes(base: Parser): Parser {
  const parseWithBase = async (text: string, options: ParserOptions): Promise<TreeNode> =>
    (await base.parse(text, options)) as TreeNode;

  async function parseWithPipes(source: string, options: ParserOptions): Promise<TreeNode> {
    let masking: Masking;
    try {
      masking = mask(source, options);
    } catch (error) {
      if (!(error instanceof SourceFault)) throw error;
      const failure = syntaxError(error.message, source, error.offset);
      // The `|>` may be in a string of a file that only Prettier's parser can read.
      if (error.concernsPipes) throw failure;
      return parseWithBase(source, options).catch(() => Promise.reject(failure));
    }
    const { file, pipelines, masked } = masking;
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
