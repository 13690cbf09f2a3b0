import type { Tool } from "../../../project/tools";
import type { Program } from "../program";
import { REQUEST_VARIABLE, type Request } from "./request";

/** Node hands the preload on to each process and thread that the tool starts. */
export async function runInView(
  program: Program,
  args: string[],
  tool: Tool,
  isChosen: boolean,
): Promise<number> {
  const request: Request = isChosen
    ? { chosen: tool }
    : { words: [tool.command, ...(tool.subcommands ?? [])] };
  const preload = `--require ${JSON.stringify(require.resolve("./preload"))}`;
  const env = {
    NODE_OPTIONS: `${preload} ${process.env.NODE_OPTIONS ?? ""}`.trimEnd(),
    [REQUEST_VARIABLE]: JSON.stringify(request),
  };
  return (await program.run(args, { env })).code;
}
