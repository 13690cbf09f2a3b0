import path from "node:path";
import type { Range } from "../../compiler/text/code";
import { insertion, spliced, type Splice } from "./layout";

export interface Word extends Range {
  /** Without its quotes. */
  value: string;
}

/** One program that a script of package.json runs. */
export interface Command {
  /** The words that set the program up, or find it. */
  launchers: Word[];
  /** Where `pipewright exec ` stands before it. */
  exec?: Range;
  program: Word;
  args: Word[];
  /** Where it runs, relative to the package. */
  folder: string;
  /** It is one argument of another program, and has no quotes around it. */
  isBare?: boolean;
}

const TOKEN =
  /#.*|\d?[<>]+&?\s*[^\s;&|()]*|[;&|()\n]|(?:"(?:\\.|[^"\\])*"|'[^']*'|\$\{[^}]*\}|[^\s;&|()<>"'])+/g;
const SEPARATOR = /^[;&|()\n]$/;
const NO_WORD = /^(?:#|\d?[<>]|\\$)/;
const QUOTED = /^(["'])(.*)\1$/s;

/** Words that only set a program up, or find it, and their flags. */
const LAUNCHER =
  /^(?:\w+=.*|-.*|cross-env|env|npx|bunx|exec|time|c8|nyc|dotenv|if|then|else|do|!)$/;
/** These have arguments of their own, up to a `--`. */
const LONG_LAUNCHER = /^(?:dotenvx?|env-cmd|c8|nyc|doppler|infisical|op|xvfb-run)$/;
export const PACKAGE_MANAGER = /^(?:npm|pnpm|yarn|bun)$/;
/** After `pnpm` or `yarn`, any other word is a script if there is one, and else a program. */
const MANAGER_COMMAND =
  /^(?:-.*|run|i|install|add|remove|update|dlx|create|pack|publish|version|audit|dedupe|recursive|workspaces?)$/;

/** Programs whose arguments are commands, each with those of its flags that take a value. */
const RUNS_ITS_ARGUMENTS: [programs: RegExp, flags: RegExp][] = [
  [
    /^conc(?:urrently)?$/,
    /^(?:-[ncpsmtl]|--(?:names|prefix(?:-colors|-length)?|success|max-processes|hide|restart-\w+|name-separator|timestamp-format))$/,
  ],
  [/^(?:start-server-and-test|start-test|server-test|cross-env-shell)$/, /^--expect$/],
];
const ADDRESS_OR_FLAG = /^(?:-|\w+=|:?\d+|[\w-]+:\/\/|\{)/;

/** `scriptNames` are those of the package. `offset` is where the text stands in its script. */
export function commandsIn(script: string, scriptNames: string[], offset = 0, at = "."): Command[] {
  const commands: Command[] = [];
  const outerFolders: string[] = [];
  let folder = at;
  let words: Word[] = [];

  function finish(): void {
    const command = commandOf(words, scriptNames, folder);
    words = [];
    if (!command) return;
    if (command.program.value === "cd") folder = path.join(folder, command.args[0]?.value ?? "");
    commands.push(command);
    for (const { value, start, end } of commandArgumentsOf(command)) {
      const isBare = end - start === value.length;
      // With quotes inside quotes, an offset in the value is none in the script.
      if (/\\|^\s*$/.test(value)) continue;
      const inner = commandsIn(value, scriptNames, isBare ? start : start + 1, folder);
      commands.push(...inner.map((one) => ({ ...one, isBare: one.isBare ?? isBare })));
    }
  }

  for (const { 0: token, index } of script.matchAll(TOKEN)) {
    const start = offset + index;
    if (SEPARATOR.test(token)) finish();
    else if (!NO_WORD.test(token))
      words.push({ value: token.replace(QUOTED, "$2"), start, end: start + token.length });
    if (token === "(") outerFolders.push(folder);
    if (token === ")") folder = outerFolders.pop() ?? folder;
  }
  finish();
  return commands;
}

function commandOf(words: Word[], scriptNames: string[], folder: string): Command | undefined {
  const values = words.map(({ value }) => value);
  let first = 0;
  for (; first < words.length; first++) {
    const [word = "", next = "run"] = values.slice(first);
    const findsProgram =
      next === "exec" ||
      (/^(?:pnpm|yarn)$/.test(word) && !scriptNames.includes(next) && !MANAGER_COMMAND.test(next));
    if (LONG_LAUNCHER.test(word) && values.includes("--", first))
      first = values.indexOf("--", first);
    else if (!(PACKAGE_MANAGER.test(word) ? findsProgram : LAUNCHER.test(word))) break;
  }
  const launchers = words.slice(0, first);
  const [program, ...args] = words.slice(first);
  if (!program) return undefined;
  const [subcommand, tool, ...rest] = args;
  if (program.value !== "pipewright" || subcommand?.value !== "exec" || !tool?.value.match(/^\w/))
    return { launchers, program, args, folder };
  const exec = { start: program.start, end: tool.start };
  return { launchers, exec, program: tool, args: rest, folder };
}

function commandArgumentsOf({ program, args }: Command): Word[] {
  const follows = (flags: RegExp, index: number): boolean =>
    flags.test(args[index - 1]?.value ?? "");
  if (/^(?:ba|z)?sh$/.test(program.value)) return args.filter((_, index) => follows(/^-c$/, index));
  const [, flags] = RUNS_ITS_ARGUMENTS.find(([programs]) => programs.test(program.value)) ?? [];
  if (!flags) return [];
  return args.filter(
    ({ value }, index) =>
      !follows(flags, index) && (/^\w+=\S*\s/.test(value) || !ADDRESS_OR_FLAG.test(value)),
  );
}

/** Whether all that a command does is to run others, which `commandsIn` gives too. */
export function runsOthers(command: Command): boolean {
  const inner = commandArgumentsOf(command);
  return inner.length > 0 && !inner.some(({ value }) => value.includes("\\"));
}

/** The splices, with the quotes that a bare command needs once it has more than one word. */
export function quotedIfBare({ isBare, program }: Command, splices: Splice[]): Splice[] {
  if (!isBare || splices.length === 0) return splices;
  const { value, start, end } = program;
  const inWord = splices.map((one) => ({ ...one, start: one.start - start, end: one.end - start }));
  return [{ start, end, text: `"${spliced(value, inWord)}"` }];
}

export function underExec({ exec, program }: Command): Splice[] {
  return exec ? [] : [insertion(program.start, "pipewright exec ")];
}

/** Removes the arguments that are `word`, each with the space before it. */
export function withoutWord({ args }: Command, word: string): Splice[] {
  return args
    .filter(({ value }) => value === word)
    .map(({ start, end }) => ({ start: start - 1, end, text: "" }));
}

export function wordsOf({ program, args }: Command): string[] {
  return [program, ...args].map(({ value }) => value);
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
