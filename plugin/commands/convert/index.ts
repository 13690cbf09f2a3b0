import { converter } from "./converter";
import { NamedPipe } from "../named-pipe";
import { print } from "../print";
import { rewriteFiles } from "../rewrite-files";
import { parseFlags } from "../usage";

const HELP = `Usage: pipewright convert <file or folder>... [--nested] [--pipe <file>] [--write]

Turns pipe(x, f, g) and x.pipe(f, g) of Effect, fp-ts and RxJS into pipelines. In a TypeScript
project, a place that would gain an error, or change the type of an export, is left alone.

      --nested        also convert chains of three calls or more: h(g(f(x), 1))
      --pipe <file>   also convert the pipe of this module, which applies functions to a value
      --write         edit the files; without it, print a diff
  -h, --help
`;

const FLAGS = {
  nested: { type: "boolean", default: false },
  pipe: { type: "string" },
  write: { type: "boolean", default: false },
  help: { type: "boolean", short: "h" },
} as const;

export async function convertCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags({ args, options: FLAGS, allowPositionals: true });
  if (values.help) {
    print(HELP);
    return 0;
  }
  const named = values.pipe === undefined ? undefined : new NamedPipe(values.pipe);
  return rewriteFiles(positionals, values.write, converter(values.nested, named));
}
