import { isFile } from "../../project/files";
import { UsageError } from "../../project/usage-error";
import { NamedPipe } from "../named-pipe";
import { Ejection } from "./ejection";
import { configEntriesFor } from "./leftovers";
import { reportOn, section } from "./report";
import { mayHavePipes, uninstall } from "./uninstall";
import { print } from "../print";
import { rewriteFiles } from "../rewrite-files";
import { parseFlags } from "../usage";

const HELP = `Usage: pipewright eject <path>... [--pipe <file>] [--prefer method|function] [--uninstall] [--write]

Turns pipelines and ?.then chains into plain code, to keep. It uses the project's
TypeScript to keep the types, and its Prettier to format what it rewrites.

      --pipe <file>     the module whose pipe applies functions to a value
      --prefer <form>   for a value of Effect: method (default) gives x.pipe(f),
                        and function gives pipe(x, f)
      --uninstall       once no file in this folder has pipes, also undo what init did
      --write           edit the files; without it, print a diff
  -h, --help

Exit code: 0 on success, 1 for an error in a file, a new type error, or pipes that --uninstall
still finds, 2 for wrong usage.
`;

const FLAGS = {
  pipe: { type: "string" },
  prefer: { type: "string", default: "method" },
  uninstall: { type: "boolean", default: false },
  write: { type: "boolean", default: false },
  help: { type: "boolean", short: "h" },
} as const;

export async function ejectCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags({ args, options: FLAGS, allowPositionals: true });
  if (values.help) {
    print(HELP);
    return 0;
  }
  if (values.prefer !== "method" && values.prefer !== "function")
    throw new UsageError(`--prefer takes "method" or "function", not "${values.prefer}".`);
  if (values.uninstall && !isFile("package.json"))
    throw new UsageError("There is no package.json here. Use --uninstall where you ran `init`.");
  const named = values.pipe === undefined ? undefined : new NamedPipe(values.pipe);
  const ejection = new Ejection({ named, prefersFunction: values.prefer === "function" });
  const skipped: string[] = [];
  let files: string[] = [];
  const code = await rewriteFiles(positionals, values.write, {
    verb: "eject",
    skip: (file) => skipped.push(file),
    prepare(scripts) {
      files = scripts.map(({ realPath }) => realPath);
      ejection.read(scripts);
    },
    async rewrite(script) {
      await ejection.add(script);
      return { text: script.text, count: 0, leftAlone: [] };
    },
    async review(outcomes) {
      await ejection.review();
      const modules = await ejection.shareHelpers();
      for (const [script, { text, count }] of ejection.drafts)
        outcomes.set(script, { text, count, leftAlone: [] });
      return modules;
    },
  });
  print(reportOn(ejection));
  print(
    section(
      "These files keep their pipes, as they may not be edited:",
      skipped.filter(mayHavePipes),
    ),
  );
  const typeCode = ejection.gained.size > 0 ? 1 : 0;
  if (!values.uninstall) {
    const advice = "Once no file has pipes, --uninstall takes Pipewright out of these lines:";
    print(section(advice, configEntriesFor(files)));
  } else if (code !== 0) print("\nPipewright stays set up, as not every file was ejected.\n");
  else return Math.max(typeCode, await uninstall(new Set(files), values.write));
  return Math.max(typeCode, code);
}
