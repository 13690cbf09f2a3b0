import { isFile } from "../../project/files";
import { isAtLeast } from "../../project/host-version";
import { Tsconfig, tsconfigAt } from "../../project/tsconfig";
import { UsageError } from "../../project/usage-error";
import { readCheckRequest } from "../../typescript/check-request";
import { flagValue, hasWord, type Command } from "../edit/shell";
import type { Package } from "../package";
import type { Script } from "../scripts";
import { addTransformer, hasOtherTransformers } from "./ts-patch";
import { addCompilerPlugin, ownProjectsOf, projectsOf } from "./tsconfig";
import { isRecentEnough } from "./versions";

/** TypeScript 5.4 refuses the longer name. */
export const EDITOR_PLUGINS = ["pipewright", "pipewright/tsserver"];
/** From this version TypeScript is a native program, which loads no plugins. */
export const NATIVE = "7";
export const NATIVE_THAT_EMITS = "7.1";

export const COMPILES_NOTHING = /^(?:--(?:clean|dry|init|version|showConfig|help|all)|-[vh])$/i;
const BUILD_FLAG = /^(?:-b|--build)$/;
const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

export function setUpTypeScript(member: Package): void {
  const configs = member.configs(/^[tj]sconfig\.json$/);
  const isUsed = configs.length > 0 || member.commands("tsc", "tspc").length > 0;
  if (!isUsed || !member.concerning(["tsc", "tspc"], () => isRecentEnough(member, "typescript")))
    return;

  if (!isAtLeast(member.installed("typescript") ?? "0", NATIVE)) {
    for (const file of ownProjectsOf(member, configs))
      addCompilerPlugin(member, file, EDITOR_PLUGINS, { name: "pipewright" });
  }
  member.editScripts((command, script) => {
    const { program } = command;
    if (!/^tsp?c$/.test(program.value) || command.exec || hasWord(command, COMPILES_NOTHING))
      return [];
    const text = standInFor(member, command, script) ?? program.value;
    return text === program.value ? [] : [{ ...program, text }];
  });
}

function standInFor(member: Package, command: Command, script: Script): string | undefined {
  const projects = script.takesFiles ? [] : projectsCompiledBy(member, command);
  const isTspc = command.program.value === "tspc";
  if (!isTspc && projects.length > 0 && !emits(command, projects) && isCheck(command))
    return "pipewright check";

  const version = member.installed("typescript") ?? "0";
  if (!isAtLeast(version, NATIVE)) {
    if (!isTspc && !hasOtherTransformers(projects)) return "pipewright build";
    // `pipewright build` runs no transformers.
    const isAdded = member.concerning(["tsc", "tspc"], () => addTransformer(member, projects));
    return isAdded && (isTspc || member.installed("ts-patch")) ? "tspc" : "pipewright build";
  }
  if (isAtLeast(version, NATIVE_THAT_EMITS)) return "pipewright build";
  member.scriptNeeds(
    script.name,
    `TypeScript ${version} cannot emit piped files. Run \`${member.plan.manager.addDev} typescript@^${NATIVE_THAT_EMITS}\`, and then this again.`,
  );
  return undefined;
}

function isCheck({ args }: Command): boolean {
  try {
    readCheckRequest(args.map(({ value }) => value));
    return true;
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}

/** None if it is given files, as tsc then reads no config. */
export function projectsCompiledBy(member: Package, command: Command): string[] {
  const at = (name: string): string => tsconfigAt(member.path(command.folder, name));
  if (hasWord(command, BUILD_FLAG)) {
    const named = command.args
      .map(({ value }) => value)
      .filter((word) => !/^(?:-|true$|false$)/.test(word));
    return projectsOf((named.length > 0 ? named : ["."]).map(at));
  }
  const project = flagValue(command, "-p", "--project");
  if (project === undefined && hasWord(command, SOURCE_FILE)) return [];
  const file = at(project ?? ".");
  return isFile(file) ? [file] : [];
}

/** A config that cannot be read may emit. */
export function emits(command: Command, projects: string[]): boolean {
  if (hasWord(command, /^--noEmit$/)) return flagValue(command, "--noEmit") === "false";
  const listsFiles = (file: string): boolean => projectsOf([file]).includes(file);
  return projects.some((file) => listsFiles(file) && !new Tsconfig(file).compilerOptions.noEmit);
}
