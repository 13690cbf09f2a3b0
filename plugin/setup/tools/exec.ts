// Tools that take no plugin. A script runs them through `pipewright exec`.
import { isAtLeast } from "../../project/host-version";
import { toolFor } from "../../project/tools";
import { parse } from "jsonc-parser";
import { flagValue, hasWord, underExec, withoutWord, wordsOf, type Command } from "../edit/shell";
import type { Package } from "../package";
import { configPatternOf } from "./bundlers";
import {
  HOOK_FLAG,
  isUnderOtherLoader,
  noteUseInProduction,
  OUTPUT,
  RUNS_ON_INSTALL,
} from "./runtimes";
import { NATIVE, NATIVE_THAT_EMITS } from "./typescript";

/** From this version, our Rolldown plugin gives tsdown its declarations. */
const TSDOWN_WITH_DECLARATIONS = "0.23.9";

const DECLARATION_PLUGINS = ["vite-plugin-dts", "unplugin-dts", "rollup-plugin-dts"];

/** These read pipes through a plugin or a hook, except in such a case. */
const ONLY_IF: Record<string, (member: Package, command: Command) => boolean> = {
  node: isUnderOtherLoader,
  nodemon: isUnderOtherLoader,
  mocha: isUnderOtherLoader,
  fastify: (_, command) => !hasWord(command, OUTPUT) && hasWord(command, /\.[cm]?[jt]s$/),
  vitest: checksTypes,
  vite: (member, command) => hasWord(command, /^build$/) && hasDeclarationPlugin(member),
  rollup: hasDeclarationPlugin,
  rolldown: hasDeclarationPlugin,
  tsup: writesDeclarations,
  "tsup-node": writesDeclarations,
  tsdown: (member, command) => !suppliesDeclarations(member) && writesDeclarations(member, command),
};

/** Those of them that need `exec` for the TypeScript that they drive. */
const DRIVES_TYPESCRIPT = /^(?:vite|vitest|rollup|rolldown|tsup(?:-node)?|tsdown)$/;

/** Packages that people often run by hand, with no script. */
const RUN_BY_HAND: Record<string, string> = {
  "@playwright/test": "playwright test",
  "@biomejs/biome": "biome check",
  "@astrojs/check": "astro check",
  "svelte-check": "svelte-check",
  "vue-tsc": "vue-tsc",
  knip: "knip",
  oxfmt: "oxfmt",
  oxlint: "oxlint",
  typedoc: "typedoc",
};

export function setUpExec(member: Package): void {
  member.editScripts((command, script) => {
    const program = command.program.value;
    if (!toolFor(wordsOf(command))) return [];
    const isNeeded = ONLY_IF[program]?.(member, command) ?? true;
    const obstacle =
      obstacleInTypeScript(member, command, isNeeded) ??
      (isNeeded ? obstacleTo(member, command, script.name) : undefined);
    if (obstacle) member.scriptNeeds(script.name, obstacle);
    if (obstacle ?? !isNeeded) return [];
    if (!command.exec && /^(?:node|nodemon|tsx|ts-node|fastify)/.test(program))
      noteUseInProduction(member, script.name);
    // Our hook would take the files from tsx, and with them the choice of tsconfig.json.
    return [...underExec(command), ...withoutWord(command, HOOK_FLAG)];
  });

  for (const [name, usual] of Object.entries(RUN_BY_HAND)) {
    const line = name === "vue-tsc" && member.dependsOn("nuxt") ? "nuxt typecheck" : usual;
    const [program = ""] = line.split(" ");
    if (member.dependsOn(name) && !member.commands(program).some(({ exec }) => exec))
      member.ask(
        `No script runs ${line}. Run it as \`${member.plan.manager.run} pipewright exec ${line}\`.`,
      );
  }
}

/** TypeScript 7 is a native program, which reads the files by itself. */
function obstacleInTypeScript(
  member: Package,
  command: Command,
  needsExec: boolean,
): string | undefined {
  const program = command.program.value;
  const version = member.installed("typescript") ?? "0";
  if (!DRIVES_TYPESCRIPT.test(program) || !isAtLeast(version, NATIVE)) return undefined;
  const fault = `${program} runs TypeScript ${version}, which cannot read pipes.`;
  if (needsExec)
    return `${fault} Use TypeScript 6, or leave the types to \`pipewright ${program === "vitest" ? "check" : "build"}\`.`;
  const isTooOld = program === "tsdown" && !isAtLeast(version, NATIVE_THAT_EMITS);
  return isTooOld && writesDeclarations(member, command)
    ? `${fault} Update it to ${NATIVE_THAT_EMITS}.`
    : undefined;
}

function obstacleTo(member: Package, command: Command, script: string): string | undefined {
  const program = command.program.value;
  const builders = program === "nest" ? nestBuildersOf(member, command) : [];
  const builder = builders.find((name) => name === "swc" || name === "rspack");
  if (builder) return `Nest's ${builder} builder cannot read pipes. Use its default, tsc.`;
  if (command.exec) return undefined;
  if (RUNS_ON_INSTALL.test(script) && !member.manifest.private)
    return `It also runs for those who install this package, so keep pipes out of what ${program} reads.`;
  const isFetched = command.launchers.some(({ value }) => value === "npx" || value === "bunx");
  return isFetched && !member.hasProgram(program)
    ? `${program} is not installed. Add it with \`${member.plan.manager.addDev}\`, and run this again.`
    : undefined;
}

interface NestSettings {
  compilerOptions?: { builder?: string | { type?: string } };
  projects?: Record<string, NestSettings>;
}

function nestBuildersOf(member: Package, command: Command): (string | undefined)[] {
  const chosen = flagValue(command, "-b", "--builder");
  if (chosen) return [chosen];
  const settings = Object(parse(member.plan.read(member.path("nest-cli.json")))) as NestSettings;
  return [settings, ...Object.values(settings.projects ?? {})].map(({ compilerOptions }) => {
    const builder = compilerOptions?.builder;
    return typeof builder === "object" ? builder.type : builder;
  });
}

function checksTypes(member: Package, command: Command): boolean {
  const configs = member.configsOf(command, /^vite(?:st)?\.config\./);
  return (
    hasWord(command, /^--typecheck(?:\.(?:enabled|only))?(?:=true)?$/) ||
    configs.some((file) =>
      /\btypecheck:\s*\{[^}]*\benabled:\s*true/.test(member.treeOf(file)?.text ?? ""),
    )
  );
}

function suppliesDeclarations(member: Package): boolean {
  return isAtLeast(
    member.installed("tsdown") ?? TSDOWN_WITH_DECLARATIONS,
    TSDOWN_WITH_DECLARATIONS,
  );
}

function hasDeclarationPlugin(member: Package): boolean {
  return DECLARATION_PLUGINS.some((name) => member.dependsOn(name));
}

function writesDeclarations(member: Package, command: Command): boolean {
  const program = command.program.value.replace("-node", "");
  const configs = member.configs(configPatternOf(program), program);
  return (
    hasWord(command, /^--(?!no-).*dts/) ||
    // tsdown also writes them unasked, for a package that has types.
    (program === "tsdown" && /"typ(?:es|ings)":/.test(member.plan.read(member.manifestFile))) ||
    configs.some((file) =>
      /\b(?:dts|experimentalDts)\b(?!: false)/.test(member.treeOf(file)?.text ?? ""),
    )
  );
}
