import { converter } from "./converter";
import { print } from "../print";
import { rewriteFiles } from "../rewrite-files";
import { parseFlags } from "../usage";

const HELP = `Usage: pipewright convert <file or folder>... [--nested] [--write]

Turns pipe(x, f, g) and x.pipe(f, g) of Effect, fp-ts and RxJS into pipelines. In a TypeScript
project, a place that would gain an error is left alone.

      --nested   also convert calls nested three deep or more: h(g(f(x), 1))
      --write    edit the files; without it, print a diff
  -h, --help
`;

const FLAGS = {
  nested: { type: "boolean", default: false },
  write: { type: "boolean", default: false },
  help: { type: "boolean", short: "h" },
} as const;

export async function convertCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags({ args, options: FLAGS, allowPositionals: true });
  if (!values.help) return rewriteFiles(positionals, values.write, converter(values.nested));
  print(HELP);
  return 0;
}
