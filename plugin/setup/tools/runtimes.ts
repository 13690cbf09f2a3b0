import { isScriptFile } from "../../compiler/parse/dialects";
import { insertion, lineEndOf, type Splice } from "../edit/layout";
import { Refusal } from "../edit/refusal";
import { hasWord, type Command } from "../edit/shell";
import { isFile } from "../../project/files";
import type { Package } from "../package";
import { addToList } from "./lists";
import { buildScriptsOf } from "./build-scripts";

const HOOK = "pipewright/register";
export const HOOK_FLAG = `--import=${HOOK}`;
/** As a word, and not as the ending of a file. */
const OTHER_LOADER = /(?<![\w.,{|/-])(?:tsx|ts-node)(?![\w.,}|-])/;
const MOCHA_CONFIG = /^\.mocharc\.(?:[cm]?js|jsonc?|ya?ml)$/;
const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;
/** What is in these folders has been compiled, or is a tool of the project. */
const NOT_SOURCE = /(?:^|[\\/])(?:dist|build|out|scripts|node_modules|\.\w+)[\\/]/;
export const OUTPUT = /(?:^|[\\/])(?:dist|build|out|\.output|\.next)(?:[\\/]|$)/;
/** These also run for those who install the package, who have no Pipewright. */
export const RUNS_ON_INSTALL = /^(?:pre|post)?install$/;
const COMPILERS = [
  "typescript",
  "@babel/cli",
  "vite",
  "webpack",
  "rollup",
  "rolldown",
  "esbuild",
  "@rspack/core",
  "next",
];

/** Whether one of these commands, or its config, loads tsx or ts-node. Those have to keep the files. */
export function isUnderOtherLoader(member: Package, command: Command): boolean {
  const program = command.program.value;
  // nodemon gives a TypeScript file to ts-node.
  if (program === "nodemon" && hasWord(command, TYPESCRIPT_FILE)) return true;
  return OTHER_LOADER.test(settingsOf(member, program, [command]));
}

/** The words of some commands and the text of their program's configs, to search in. */
function settingsOf(member: Package, program: string, commands: Command[]): string {
  const pattern = program === "mocha" ? MOCHA_CONFIG : /^nodemon\.json$/;
  const files = program === "node" ? [] : member.configs(pattern, program);
  const key = { mocha: member.manifest.mocha, nodemon: member.manifest.nodemonConfig }[program];
  return [
    ...commands.flatMap(({ launchers, args }) => [...launchers, ...args].map(({ value }) => value)),
    ...files.map((file) => member.plan.read(file)),
    JSON.stringify(key ?? ""),
  ].join(" ");
}

export function setUpMocha(member: Package): void {
  const files = member.configsOrKey(MOCHA_CONFIG, "mocha", "mocha");
  const commands = member.commands("mocha");
  // Node's hook would take the files from these.
  const settings = settingsOf(member, "mocha", commands);
  if (settings.includes("@babel/register") || OTHER_LOADER.test(settings)) return;
  const option = `import=${HOOK}`;
  for (const file of files)
    addToList(member, file, { tool: "mocha", key: "node-option", item: option });
  if (files.length === 0 && commands.length > 0 && !member.reliesOnInherited(HOOK, MOCHA_CONFIG))
    member.create(".mocharc.json", `{ "node-option": ["${option}"] }\n`);
}

export function setUpNode(member: Package): void {
  member.editScripts((command, { name }): Splice[] => {
    if (!takesHook(member, command, name)) return [];
    noteUseInProduction(member, name);
    return [insertion(command.program.end, ` ${HOOK_FLAG}`)];
  });
}

/** Whether a command gives the project's source to a Node that has no hook yet. */
export function takesHook(member: Package, command: Command, script: string): boolean {
  if (!["node", "nodemon"].includes(command.program.value) || command.exec) return false;
  if (RUNS_ON_INSTALL.test(script) || script === "prepare") return false;
  if (hasWord(command, /(?:pipewright|@babel)\/register|^(?:--exec|-x)$/)) return false;
  if (isUnderOtherLoader(member, command)) return false;
  if (hasWord(command, /^--test$/)) return true;

  const entry = command.args.find(({ value }) => value === "." || isScriptFile(value))?.value;
  if (entry === undefined || buildScriptsOf(member).includes(member.path(command.folder, entry)))
    return false;
  if (TYPESCRIPT_FILE.test(entry)) return true;
  const file = entry === "." ? (member.manifest.main ?? "index.js") : entry;
  const isCompiled = COMPILERS.some((name) => member.dependsOn(name));
  return !isCompiled && !NOT_SOURCE.test(file) && isFile(member.path(command.folder, file));
}

export function noteUseInProduction(member: Package, script: string): void {
  if (script === "start" && !member.manifest.dependencies?.pipewright)
    member.ask(
      '"start" now loads Pipewright. If it runs in production, move Pipewright to "dependencies".',
    );
}

export function setUpBun(member: Package): void {
  const file = member.path("bunfig.toml");
  const runsCode = (command: Command): boolean =>
    hasWord(command, /^test$/) || command.args.some(({ value }) => isScriptFile(value));
  if (!member.commands("bun").some(runsCode) && !member.dependsOn("@types/bun")) return;

  // `bun test` reads only its own list.
  const preload = 'preload = ["pipewright/bun"]';
  member.plan.edit(
    file,
    `Add "pipewright/bun" to \`preload\`, at the top and under [test].`,
    (text) => {
      if (text.includes("pipewright/bun")) return text;
      const obstacle = /^\s*(?:preload|test)\b/m.exec(text);
      if (obstacle) throw new Refusal("it has such settings already", obstacle.index);
      const lineEnd = lineEndOf(text);
      const table = /^\[test\].*/m;
      const withTable = table.test(text) ? text : `${text}${lineEnd}[test]${lineEnd}`;
      return preload + lineEnd + withTable.replace(table, `$&${lineEnd}${preload}`);
    },
  );
}
