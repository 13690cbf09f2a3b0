/* eslint-disable @typescript-eslint/no-require-imports -- only one of the two ways is needed */
import { isKnownCommand, TEXTS, toolFor, WAYS, type Tool } from "../../project/tools";
import { UsageError } from "../../project/usage-error";
import { print } from "../print";
import { parseFlags } from "../usage";
import { Program } from "./program";

const HELP = `Usage: pipewright exec [--text <text>] [--way <way>] <tool> [arguments]

Runs one of the project's tools, with its own config, arguments and exit code, on text that it can
read. These need no flag:

  vue-tsc, nuxt typecheck, svelte-check, astro check, knip, typedoc, oxlint, biome, oxfmt,
  tsx, ts-node, playwright test, fastify, vitest --typecheck, ng, nest, svelte-package, storybook

For any other tool:

      --text check    it checks, lints or reads the code
      --text run      it runs or builds the code
      --text layout   it formats the code
      --way view      it is written in JavaScript (default)
      --way mirror    it is a native program, and gets a copy of the project
  -h, --help
`;

const FLAGS = {
  text: { type: "string" },
  way: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

/** Gives the tool's exit code. */
export async function execCommand(words: string[]): Promise<number> {
  // Whatever follows the tool's name is the tool's.
  const at = words.findIndex(
    (word, n) => !word.startsWith("-") && !/^--(?:text|way)$/.test(words[n - 1] ?? ""),
  );
  const { values } = parseFlags({ args: at < 0 ? words : words.slice(0, at), options: FLAGS });
  if (values.help) {
    print(HELP);
    return 0;
  }
  const [command, ...args] = at < 0 ? [] : words.slice(at);
  if (command === undefined) throw new UsageError("Name a tool to run.");

  const program = new Program(command);
  const isChosen = values.text !== undefined || values.way !== undefined;
  const tool = isChosen ? chosenTool(program.name, values) : toolFor([program.name, ...args]);
  if (!tool) {
    if (/^ts(?:c|go)$/.test(program.name)) {
      throw new UsageError(
        `In place of ${command}, run \`pipewright build\` or \`pipewright check\`.`,
      );
    }
    if (isKnownCommand(program.name)) return (await program.run(args)).code;
    throw new UsageError(
      `Pipewright does not know ${command}. Say what it reads, as in \`pipewright exec --text check ${command}\`. See \`pipewright exec --help\`.`,
    );
  }
  const [pattern, reason] = tool.refused ?? [];
  const refused = args.find((arg) => pattern?.test(arg));
  if (refused) throw new UsageError(`${command} ${refused} cannot read pipes: ${reason}.`);
  return tool.way === "view"
    ? (require("./view/start") as typeof import("./view/start")).runInView(
        program,
        args,
        tool,
        isChosen,
      )
    : (require("./mirror/start") as typeof import("./mirror/start")).runInMirror(
        program,
        args,
        tool,
      );
}

function chosenTool(
  command: string,
  { text, way = "view" }: { text?: string; way?: string },
): Tool {
  return {
    command,
    text: oneOf("text", TEXTS, text),
    way: oneOf("way", WAYS, way),
    hasTypes: true,
  };
}

function oneOf<Value extends string>(flag: string, valid: readonly Value[], given?: string): Value {
  const value = valid.find((known) => known === given);
  if (value === undefined) throw new UsageError(`--${flag} must be one of ${valid.join(", ")}.`);
  return value;
}
