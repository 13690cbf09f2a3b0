// The inverse of set-up.ts. It reads only the project, so it also takes out what was added by hand.
import path from "node:path";
import { isScriptFile } from "../compiler/parse/dialects";
import { isFile } from "../project/files";
import { configFilesOf } from "./config-files";
import { cut } from "./edit/removal";
import { withoutWord, wordsOf, type Command } from "./edit/shell";
import type { Splice } from "./edit/layout";
import { removeFromYamlLists } from "./edit/yaml";
import { Package } from "./package";
import { Plan } from "./plan";
import { keepFormatted } from "./tidy";
import { isYaml } from "./tools/lists";
import { removeCheckBeforeBuild } from "./tools/next";
import { HOOK_FLAG } from "./tools/runtimes";
import { hasOtherTransformers, removePatchScript } from "./tools/ts-patch";
import { tsconfigsOf } from "./tools/tsconfig";
import { emits, projectsCompiledBy } from "./tools/typescript";
import { LISTED_NAMES, undoConfig } from "./undo-config";
import { packagesOf } from "./workspace";

const ADVICE = "Take Pipewright out of it by hand.";
const DEPENDENCY = /^\s*"pipewright"\s*:\s*"/;
const MENTION = /\bpipewright\b/i;

/** Configs that `init` creates, and what is left of each once Pipewright is out of it. */
const CREATED =
  /^(?:(?:astro|vite|vitest|rsbuild|rstest|tsdown|tsup|next)\.config\.mjs|nuxt\.config\.ts|babel\.config\.(?:json|c?js)|\.(?:prettier|mocha)rc\.(?:json|cjs)|bunfig\.toml)$/;
const EMPTY =
  /^(?:|\[test\]|(?:module\.exports=)?\{\}|exportdefault(?:\{\}|defineNuxtConfig\(\{\}\))|module\.exports=\{presets:\[(?:babel-preset-expo|expo\/internal\/babel-preset)\]\})$/;

/** What it takes for the project in `folder`, and the packages of its workspace, to do without Pipewright. */
export async function planUndo(folder: string): Promise<Plan> {
  const plan = new Plan(folder);
  const packages = packagesOf(new Package(folder, plan));
  const files = new Map(packages.map((member) => [member, filesOf(member)]));
  for (const member of packages) undoScripts(member);
  for (const [member, own] of files) for (const file of own) undoFile(member, file);
  for (const draft of plan.changes) await keepFormatted(draft);

  for (const [member, own] of files) {
    for (const file of own) listMentionsIn(plan, file);
    if (member.dependsOn("pipewright")) member.ask(`Run \`${plan.manager.remove} pipewright\`.`);
  }
  return plan;
}

function filesOf(member: Package): string[] {
  const files = [member.manifestFile, ...configFilesOf(member), ...tsconfigsOf(member)];
  return [...new Set(files)].filter((file) => isFile(file) && !member.plan.isIgnored(file));
}

function undoScripts(member: Package): void {
  removeCheckBeforeBuild(member);
  const hadTspc = member.commands("tspc").length > 0;
  member.editScripts((command) => [
    ...(command.exec ? [cut(command.exec.start, command.exec.end)] : []),
    ...withoutWord(command, HOOK_FLAG),
    ...backToTsc(member, command),
  ]);
  if (hadTspc && member.commands("tspc").length === 0 && member.dependsOn("ts-patch"))
    member.ask(`Run \`${member.plan.manager.remove} ts-patch\`, unless you use it otherwise.`);
  removePatchScript(member);
}

function backToTsc(member: Package, command: Command): Splice[] {
  const { program, args } = command;
  if (program.value === "tspc") {
    const isOnlyForUs = !hasOtherTransformers(projectsCompiledBy(member, command));
    return isOnlyForUs ? [{ ...program, text: "tsc" }] : [];
  }
  const [subcommand, ...rest] = args;
  if (!subcommand || !/^pipewright (?:check|build)(?: |$)/.test(wordsOf(command).join(" ")))
    return [];
  const splices = [{ start: program.start, end: subcommand.end, text: "tsc" }];
  const tsc = { ...command, args: rest };
  const { end } = args.at(-1) ?? subcommand;
  // A check that was written by hand may stand on a project that emits.
  const needsFlag = subcommand.value === "check" && emits(tsc, projectsCompiledBy(member, tsc));
  return needsFlag ? [...splices, { start: end, end, text: " --noEmit" }] : splices;
}

function undoFile(member: Package, file: string): void {
  const { plan } = member;
  const before = plan.readIfText(file);
  if (!before?.includes("pipewright")) return;
  if (file.endsWith(".toml")) plan.edit(file, ADVICE, withoutBunPreload);
  else if (isYaml(member, file))
    plan.edit(file, ADVICE, (text) => removeFromYamlLists(text, LISTED_NAMES));
  else if (isScriptFile(file) || /(?:\.json[c5]?|rc)$/.test(file))
    member.edit(file, ADVICE, (config) => undoConfig(config, member, file));

  const name = path.basename(file);
  const rest = plan.read(file).replace(/[\s"',;]/g, "");
  // An empty config may be there to hide one further up.
  const hidesOther = (): boolean =>
    name.startsWith(".") &&
    !!member.inheritedConfig(new RegExp(`^\\.?${/\w+(?=rc)/.exec(name)?.[0]}`));
  if (plan.read(file) !== before && CREATED.test(name) && EMPTY.test(rest) && !hidesOther())
    plan.edit(file, "Remove it.", () => "");
}

function withoutBunPreload(text: string): string {
  return text
    .replace(/^preload = \["pipewright\/bun"\](?:\r?\n|$)/gm, "")
    .replace(/\r?\n\[test\]\r?\n$/, "");
}

function listMentionsIn(plan: Plan, file: string): void {
  const name = plan.nameOf(file);
  if ([...plan.steps].some((step) => step.startsWith(name) && step.endsWith(ADVICE))) return;
  const lines = plan.readIfText(file)?.split(/\r?\n/) ?? [];
  for (const [index, line] of lines.entries()) {
    if (MENTION.test(line) && !DEPENDENCY.test(line))
      plan.steps.add(`${name}:${index + 1} still names Pipewright: ${line.trim()}`);
  }
}
