import { isScriptFile } from "../../compiler/parse/dialects";
import { insertion, lineEndOf, type Splice } from "../edit/layout";
import { Refusal } from "../edit/refusal";
import { hasWord, type Command } from "../edit/shell";
import { isFile } from "../../project/files";
import type { Package } from "../package";
import { addToList } from "./lists";
import { buildScriptsOf } from "./build-scripts";

const HOOK = "pipewright/register";
const MOCHA_CONFIG = /^\.mocharc\.(?:[cm]?js|jsonc?|ya?ml)$/;
const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;
/** What is in these folders has been compiled, or is a tool of the project. */
const NOT_SOURCE = /(?:^|[\\/])(?:dist|build|out|scripts|node_modules|\.\w+)[\\/]/;
/** These also run for those who install the package, who have no Pipewright. */
const RUNS_ON_INSTALL = /^(?:pre|post)?install$|^prepare$/;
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

export function setUpMocha(member: Package): void {
  const files = member.configsOrKey(MOCHA_CONFIG, "mocha", "mocha");
  const commands = member.commands("mocha");
  // Babel's hook compiles the pipes, and Node's would take the files from it.
  const usesBabel =
    commands.some((command) => hasWord(command, /@babel\/register/)) ||
    files.some(
      (file) => file !== member.manifestFile && member.plan.read(file).includes("@babel/register"),
    ) ||
    JSON.stringify(member.manifest.mocha ?? "").includes("@babel/register");
  if (usesBabel) return;
  const option = `import=${HOOK}`;
  for (const file of files)
    addToList(member, file, { tool: "mocha", key: "node-option", item: option });
  if (files.length === 0 && commands.length > 0 && !member.inheritsConfig(MOCHA_CONFIG))
    member.create(".mocharc.json", `{ "node-option": ["${option}"] }\n`);
}

export function setUpNode(member: Package): void {
  const buildScripts = buildScriptsOf(member);
  const isCompiled = COMPILERS.some((name) => member.dependsOn(name));

  function runsSource(command: Command): boolean {
    if (hasWord(command, /^--test$/)) return true;
    const entry = command.args.find(({ value }) => value === "." || isScriptFile(value))?.value;
    if (entry === undefined || buildScripts.includes(member.path(command.folder, entry)))
      return false;
    if (TYPESCRIPT_FILE.test(entry)) return true;
    const file = entry === "." ? (member.manifest.main ?? "index.js") : entry;
    return !isCompiled && !NOT_SOURCE.test(file) && isFile(member.path(command.folder, file));
  }

  member.editScripts((command, name): Splice[] => {
    const { program, args } = command;
    if (RUNS_ON_INSTALL.test(name)) return [];
    if (!["node", "tsx", "nodemon"].includes(program.value) || !runsSource(command)) return [];
    if (hasWord(command, /pipewright\/register|@babel\/register|ts-node|^--exec$/)) return [];
    // nodemon gives a TypeScript file to ts-node.
    if (program.value === "nodemon" && hasWord(command, TYPESCRIPT_FILE)) return [];
    if (name === "start" && !member.manifest.dependencies?.pipewright)
      member.ask(
        '"start" now loads Pipewright. If it runs in production, move Pipewright to "dependencies".',
      );
    const last = program.value === "tsx" && args[0]?.value === "watch" ? args[0] : program;
    return [insertion(last.end, ` --import=${HOOK}`)];
  });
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
