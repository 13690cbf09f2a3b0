import { realpathSync } from "node:fs";
import { Ejection } from "./ejection";
import { reportOn } from "./report";
import { print } from "../print";
import { showProgress } from "../progress";
import { rewriteFiles } from "../rewrite-files";
import { parseFlags } from "../usage";

const HELP = `Usage: pipewright eject <path>... [--write]

Turns pipelines and ?.then chains into plain code, to keep. It uses the project's
TypeScript to keep the types, and its Prettier to format what it rewrites.

      --write   edit the files; without it, print a diff
  -h, --help

Exit code: 0 on success, 1 for an error in a file or a new type error, 2 for wrong usage.
`;

const FLAGS = { write: { type: "boolean" }, help: { type: "boolean", short: "h" } } as const;

export async function ejectCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags({ args, options: FLAGS, allowPositionals: true });
  if (values.help) {
    print(HELP);
    return 0;
  }
  const ejection = new Ejection(showProgress);
  const code = await rewriteFiles(positionals, values.write ?? false, {
    verb: "eject",
    prepare: (files) =>
      ejection.read(new Map(files.map((file) => [realpathSync(file.path), file.text]))),
    rewrite: async (file) => ({
      ...(await ejection.add(realpathSync(file.path), file.path)),
      leftAlone: [],
    }),
    async review(outcomes) {
      await ejection.review();
      for (const [file, outcome] of outcomes) {
        outcome.text = ejection.drafts.get(realpathSync(file.path))?.text ?? outcome.text;
      }
    },
  });
  print(reportOn(ejection, positionals));
  return ejection.gained.size > 0 ? 1 : code;
}
