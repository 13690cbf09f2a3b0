import { isAtLeast } from "../../project/host-version";
import { readCheckRequest } from "../../typescript/check-request";
import { UsageError } from "../../project/usage-error";
import type { Splice } from "../edit/layout";
import { flagValue, hasWord, type Command } from "../edit/shell";
import { isFile } from "../../project/files";
import type { Package } from "../package";
import { Tsconfig, tsconfigAt } from "../../project/tsconfig";
import { addCompilerPlugin, projectsOf } from "./tsconfig";
import { isRecentEnough } from "./versions";

/** TypeScript 5.4 refuses the longer name. */
const EDITOR_PLUGINS = ["pipewright", "pipewright/tsserver"];
const TRANSFORMER = "pipewright/ts-patch";
/** From this version TypeScript is a native program, which loads no plugins. */
const NATIVE = "7";

const COMPILES_NOTHING = /^(?:--(?:clean|dry|init|version|showConfig|help|all)|-[vh])$/i;
const BUILD_FLAG = /^(?:-b|--build)$/;
const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

export function setUpTypeScript(member: Package): void {
  const configs = member.configs(/^[tj]sconfig\.json$/);
  const isUsed = configs.length > 0 || member.commands("tsc", "tspc").length > 0;
  if (!isUsed || !isRecentEnough(member, "typescript")) return;

  if (!isNative(member)) {
    for (const file of ownProjects(member, configs))
      addCompilerPlugin(member, file, EDITOR_PLUGINS, { name: "pipewright" });
  }
  member.editScripts((command, script) =>
    /^tsp?c$/.test(command.program.value) ? replacingTsc(member, command, script) : [],
  );
  for (const { name, text, commands } of member.scripts()) {
    const isHidden = /(?:^|[\s"'/])tsc(?:$|[\s"'])/.test(text) && !commands.some(mentionsTscOpenly);
    if (isHidden)
      member.ask(
        `The script "${name}" may run tsc. Put \`pipewright check\` in its place, or tspc if it emits.`,
      );
  }
}

/** `npm run tsc` runs a script, which is judged for itself. */
function mentionsTscOpenly({ program }: Command): boolean {
  return /^(?:tsc|npm|pnpm|yarn|bun|run-[sp]|npm-run-all|turbo|echo)$/.test(program.value);
}

function isNative(member: Package): boolean {
  return isAtLeast(member.installed("typescript") ?? "0", NATIVE);
}

/** A reference may lead out of the folder that the command was run in. */
function ownProjects(member: Package, configs: string[]): string[] {
  return projectsOf(configs).filter((file) => !member.plan.nameOf(file).startsWith("../"));
}

function replacingTsc(member: Package, command: Command, script: string): Splice[] {
  if (hasWord(command, COMPILES_NOTHING)) return [];
  const projects = compiledBy(member, command);
  if (projects.length === 0 || projects.some((file) => new Tsconfig(file).fault)) {
    member.ask(
      `The script "${script}" runs tsc without a tsconfig that could be read. Give it one, and run this again.`,
    );
    return [];
  }
  const { program } = command;
  const becoming = (text: string): Splice[] =>
    text === program.value ? [] : [{ ...program, text }];
  if (program.value === "tsc" && !emits(command, projects)) {
    const objection = objectionOfCheck(command);
    if (!objection) return becoming("pipewright check");
    member.ask(`The script "${script}" still runs tsc. ${objection}`);
    return [];
  }
  return setUpTsPatch(member, projects) ? becoming("tspc") : [];
}

function objectionOfCheck({ args }: Command): string | undefined {
  try {
    readCheckRequest(args.map(({ value }) => value));
    return undefined;
  } catch (error) {
    if (error instanceof UsageError) return error.message;
    throw error;
  }
}

function compiledBy(member: Package, command: Command): string[] {
  const at = (name: string): string => tsconfigAt(member.path(command.folder, name));
  if (hasWord(command, BUILD_FLAG)) {
    const named = command.args
      .map(({ value }) => value)
      .filter((word) => !/^(?:-|true$|false$)/.test(word));
    return projectsOf((named.length > 0 ? named : ["."]).map(at));
  }
  const project = flagValue(command, "-p", "--project");
  // Given files, tsc reads no config.
  if (project === undefined && hasWord(command, SOURCE_FILE)) return [];
  const file = at(project ?? ".");
  return isFile(file) ? [file] : [];
}

function emits(command: Command, projects: string[]): boolean {
  if (hasWord(command, /^--noEmit$/)) return flagValue(command, "--noEmit") === "false";
  const listsFiles = (file: string): boolean => projectsOf([file]).includes(file);
  return projects.some((file) => listsFiles(file) && !new Tsconfig(file).compilerOptions.noEmit);
}

/** Gives whether ts-patch will compile the pipes of these projects. */
export function setUpTsPatch(member: Package, projects: string[]): boolean {
  if (isNative(member)) {
    member.plan.warnings.add(
      "TypeScript 7, where it emits. Build with TypeScript 6 and run this again, or emit with a bundler and check with `pipewright check`.",
    );
    return false;
  }
  const entry = { transform: TRANSFORMER, transformProgram: true };
  const added = ownProjects(member, projects).map((file) =>
    addCompilerPlugin(member, file, [TRANSFORMER], entry),
  );
  if (added.includes(false)) return false;
  const needsVersion4 = isAtLeast(member.installed("typescript") ?? "0", "6");
  member.addDevDependency("ts-patch", needsVersion4 ? "^4.0.1" : "^3.3.0");
  return true;
}
