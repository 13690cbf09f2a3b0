import { serve } from "./serve";
import { print } from "../print";
import { UsageError } from "../../project/usage-error";
import { parseFlags } from "../usage";

const HELP = `Usage:
  pipewright lsp --stdio

A language server for TypeScript 7 projects. An editor starts it in place of \`tsc --lsp --stdio\`.

      --stdio                 talk to the editor over standard input and output
      --typescript <folder>   the TypeScript package to use, if not the project's \`typescript\`
  -h, --help
`;

const FLAGS = {
  stdio: { type: "boolean" },
  typescript: { type: "string" },
  // Clients built on vscode-languageclient add this, and the protocol's library reads it.
  clientProcessId: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

export async function lspCommand(args: string[]): Promise<number> {
  const { values } = parseFlags({ args, options: FLAGS });
  if (values.help) {
    print(HELP);
    return 0;
  }
  if (!values.stdio) throw new UsageError("`pipewright lsp` needs --stdio.");
  // The editor may keep its end of standard input open.
  process.exit(await serve(values.typescript));
}
