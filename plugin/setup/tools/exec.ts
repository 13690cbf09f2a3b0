// Tools that take no plugin. A script runs them through `pipewright exec`.
import { isAtLeast } from "../../project/host-version";
import { toolFor } from "../../project/tools";
import { parse } from "jsonc-parser";
import { flagValue, hasWord, underExec, withoutWord, wordsOf, type Command } from "../edit/shell";
import type { Package } from "../package";
import { configPatternOf } from "./bundlers";
import { HOOK_FLAG, isUnderOtherLoader, noteUseInProduction, RUNS_ON_INSTALL } from "./runtimes";

/** From this version, our Rolldown plugin gives tsdown its declarations. */
const TSDOWN_WITH_DECLARATIONS = "0.23.9";

const DECLARATION_PLUGINS = ["vite-plugin-dts", "unplugin-dts", "rollup-plugin-dts"];

/** These read pipes through a plugin or a hook, except in such a case. */
const ONLY_IF: Record<string, (member: Package, command: Command) => boolean> = {
  node: isUnderOtherLoader,
  nodemon: isUnderOtherLoader,
  mocha: isUnderOtherLoader,
  vite: (member, command) => hasWord(command, /^build$/) && hasDeclarationPlugin(member),
  rollup: hasDeclarationPlugin,
  rolldown: hasDeclarationPlugin,
  tsup: writesDeclarations,
  "tsup-node": writesDeclarations,
  tsdown: (member, command) =>
    !isAtLeast(member.installed("tsdown") ?? TSDOWN_WITH_DECLARATIONS, TSDOWN_WITH_DECLARATIONS) &&
    // It also writes them unasked, for a package that has types.
    (writesDeclarations(member, command) ||
      /"typ(?:es|ings)":/.test(member.plan.read(member.manifestFile))),
};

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
    if (!toolFor(wordsOf(command)) || !(ONLY_IF[program]?.(member, command) ?? true)) return [];
    const obstacle = obstacleTo(member, command, script.name);
    if (obstacle) {
      member.scriptNeeds(script.name, obstacle);
      return [];
    }
    if (!command.exec && /^(?:node|nodemon|tsx|ts-node)/.test(program))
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

function obstacleTo(member: Package, command: Command, script: string): string | undefined {
  const program = command.program.value;
  if (program === "nest" && nestBuilderOf(member, command) === "swc")
    return "Nest's swc builder cannot read pipes. Use its default, tsc.";
  if (command.exec) return undefined;
  if (RUNS_ON_INSTALL.test(script) && !member.manifest.private)
    return `It also runs for those who install this package, so keep pipes out of what ${program} reads.`;
  const isFetched = command.launchers.some(({ value }) => value === "npx" || value === "bunx");
  return isFetched && !member.hasProgram(program)
    ? `${program} is not installed. Add it with \`${member.plan.manager.addDev}\`, and run this again.`
    : undefined;
}

function nestBuilderOf(member: Package, command: Command): string | undefined {
  const settings = Object(parse(member.plan.read(member.path("nest-cli.json")))) as {
    compilerOptions?: { builder?: string | { type?: string } };
  };
  const builder = flagValue(command, "-b", "--builder") ?? settings.compilerOptions?.builder;
  return typeof builder === "object" ? builder.type : builder;
}

function hasDeclarationPlugin(member: Package): boolean {
  return DECLARATION_PLUGINS.some((name) => member.dependsOn(name));
}

function writesDeclarations(member: Package, command: Command): boolean {
  const program = command.program.value.replace("-node", "");
  const configs = member.configs(configPatternOf(program), program);
  return (
    hasWord(command, /^--(?!no-).*dts/) ||
    configs.some((file) =>
      /\b(?:dts|experimentalDts)\b(?!: false)/.test(member.treeOf(file)?.text ?? ""),
    )
  );
}
