import { parseArgs, type ParseArgsConfig } from "node:util";
import { UsageError } from "../project/usage-error";

export const HELP = `Usage:
  pipewright <file>                      print the compiled file
  pipewright <file> -o <file>            write it to a file
  pipewright <path>... --out-dir <dir>   compile files and folders into a folder
  pipewright --filename <name>           compile standard input

Commands:
  pipewright init                        set up the project in this folder
  pipewright check [-b] [-p <tsconfig>]  type-check a project, in place of tsc
  pipewright build [-b] [-p <tsconfig>]  compile a project, in place of tsc
  pipewright exec <tool> ...             run a tool that cannot read pipes by itself
  pipewright run [--watch] <file> ...    run a JavaScript or TypeScript file
  pipewright convert <path>...           turn pipe() and nested calls into pipelines
  pipewright eject <path>...             turn pipelines into plain code, to keep
  pipewright lsp --stdio                 serve an editor, on TypeScript 7

Output:
  -o, --out-file <file>
  -d, --out-dir <dir>
      --source-map [inline]   write <output>.map, or put the map in the output
      --overwrite             allow an output to replace its own input
  -w, --watch                 compile again whenever an input changes
      --filename <name>       the name of standard input; selects the dialect

Language (defaults come from the "pipewright" key of the nearest package.json):
      --proposal <name>       mixed (default), hack, fsharp or minimal
      --topic-token <token>   % (default), ^^, @@, ^ or #
      --then-chains, --no-then-chains

  -h, --help
  -v, --version

Exit code: 0 on success, 1 for an error in a file, 2 for wrong usage.
`;

export function parseFlags<Config extends ParseArgsConfig>(
  config: Config,
): ReturnType<typeof parseArgs<Config>> {
  try {
    return parseArgs(config);
  } catch (error) {
    const valid = Object.keys(config.options ?? {}).map((name) => `--${name}`);
    const { code, message } = error as NodeJS.ErrnoException;
    const [firstSentence = message] = message.split(/\.\s/);
    const isUnknown = code === "ERR_PARSE_ARGS_UNKNOWN_OPTION";
    throw new UsageError(
      `${firstSentence}.${isUnknown ? ` Valid options: ${valid.join(", ")}.` : ""}`,
    );
  }
}
