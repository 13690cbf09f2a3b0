import path from "node:path";
import type { Range } from "../../compiler/text/code";

export interface Word extends Range {
  /** Without its quotes. */
  value: string;
}

/** One program that a script of package.json runs. */
export interface Command {
  /** With the words that set the program up. */
  start: number;
  program: Word;
  args: Word[];
  /** Where it runs, relative to the package. */
  folder: string;
}

const TOKEN = /\d?[<>]+&?\s*[^\s;&|()]*|[;&|()\n]|(?:"(?:\\.|[^"\\])*"|'[^']*'|[^\s;&|()<>"'])+/g;
const SEPARATOR = /^[;&|()\n]$/;
const REDIRECTION = /^\d?[<>]/;
const QUOTED = /^(["'])(.*)\1$/s;

/** Words that only set a program up, or find it. */
const LAUNCHER = /^(?:\w+=.*|cross-env|env|npx|bunx|exec|time|c8|nyc|dotenv|--|--no-install)$/;
/** These run a script of that name if there is one, and else a program. */
const PACKAGE_MANAGER = /^(?:pnpm|yarn)$/;

/** `scriptNames` are those of the package. `offset` is where the text stands in its script. */
export function commandsIn(script: string, scriptNames: string[], offset = 0): Command[] {
  const commands: Command[] = [];
  const outerFolders: string[] = [];
  let folder = ".";
  let words: Word[] = [];

  function finish(): void {
    const first = words.findIndex(({ value }, index) =>
      PACKAGE_MANAGER.test(value)
        ? scriptNames.includes(words[index + 1]?.value ?? "")
        : !LAUNCHER.test(value),
    );
    const [program, ...args] = first < 0 ? [] : words.slice(first);
    const start = words[0]?.start ?? 0;
    words = [];
    if (!program) return;
    if (program.value === "cd") folder = path.join(folder, args[0]?.value ?? "");
    commands.push({ start, program, args, folder });
    if (program.value !== "concurrently") return;
    // Only a quoted argument has room for more words.
    for (const { value, start, end } of args) {
      if (end - start === value.length + 2)
        commands.push(...commandsIn(value, scriptNames, start + 1));
    }
  }

  for (const { 0: token, index } of script.matchAll(TOKEN)) {
    const start = offset + index;
    if (SEPARATOR.test(token)) finish();
    else if (!REDIRECTION.test(token))
      words.push({ value: token.replace(QUOTED, "$2"), start, end: start + token.length });
    if (token === "(") outerFolders.push(folder);
    if (token === ")") folder = outerFolders.pop() ?? folder;
  }
  finish();
  return commands;
}

/** The value of the first of `flags` that a command has. */
export function flagValue({ args }: Command, ...flags: string[]): string | undefined {
  const words = args.flatMap(({ value }) => /^(--[\w-]+)=(.*)$/.exec(value)?.slice(1) ?? value);
  const index = words.findIndex((word) => flags.includes(word));
  return index < 0 ? undefined : words[index + 1];
}

export function hasWord({ args }: Command, pattern: RegExp): boolean {
  return args.some(({ value }) => pattern.test(value));
}
