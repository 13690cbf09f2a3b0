import type { Tool } from "../../../project/tools";
import { UsageError } from "../../../project/usage-error";
import { fileFaultLine } from "../../file-fault";
import type { Program } from "../program";
import { formatInput } from "./input";
import { valuesOf } from "./linter";
import { Interrupted, Mirror } from "./mirror";

const KEEPS_RUNNING = /^--(?:watch|lsp)$/;
const READS_INPUT = /^--stdin-file-?path$/;
const STOPPING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export async function runInMirror(program: Program, args: string[], tool: Tool): Promise<number> {
  const [input] = valuesOf(args, READS_INPUT);
  if (input) {
    const formats = tool.text === "layout" || args[0] === "format";
    return formats ? formatInput(program, args, input[1]) : (await program.run(args)).code;
  }
  const mirror = new Mirror(program);
  if (!mirror.piped.size) return (await program.run(args)).code;
  const lasting = args.find((arg) => KEEPS_RUNNING.test(arg));
  if (lasting) {
    throw new UsageError(
      `${tool.command} ${lasting} cannot read pipes: it gets a copy of the project, which does not follow edits. Run it without ${lasting}.`,
    );
  }
  // A signal is passed on to the tool. It must not end us before the mirror is removed.
  for (const signal of STOPPING_SIGNALS) process.on(signal, () => {});
  try {
    mirror.open();
    const code = tool.linter
      ? // eslint-disable-next-line @typescript-eslint/no-require-imports -- only for a linter
        await (require("./linting") as typeof import("./linting")).lint(mirror, args, tool)
      : await runAsItIs(mirror, args, tool);
    for (const { message } of mirror.refusals) process.stderr.write(`${message}\n`);
    return code || (mirror.refusals.length > 0 ? 1 : 0);
  } catch (error) {
    if (error instanceof Interrupted) return error.ending.code || 1;
    process.stderr.write(fileFaultLine(error));
    return 1;
  } finally {
    mirror.close();
  }
}

async function runAsItIs(mirror: Mirror, args: string[], tool: Tool): Promise<number> {
  const faults = mirror.show(tool);
  const { code } = await mirror.run(args);
  mirror.collect();
  mirror.commit();
  // A formatter fails on such a file by itself, and only if it is asked for that file.
  const isSilent = tool.text === "layout" && code === 0;
  if (isSilent || faults.length === 0) return code;
  for (const { message } of faults) process.stderr.write(`${message}\n`);
  return code || 1;
}
