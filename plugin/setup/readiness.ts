// Whether each script of a project reads pipes, once a plan is carried out.
import { isBuiltin } from "node:module";
import {
  flagValue,
  hasWord,
  PACKAGE_MANAGER,
  runsOthers,
  wordsOf,
  type Command,
} from "./edit/shell";
import type { Package } from "./package";
import type { Script } from "./scripts";
import { buildScriptsOf } from "./tools/build-scripts";
import { OUTPUT } from "./tools/runtimes";
import { COMPILES_NOTHING } from "./tools/typescript";

export interface Readiness {
  member: Package;
  name: string;
  /** What stands in its way. */
  needs: string[];
  /** What it runs that we know nothing of. */
  unknown: string[];
}

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

/** These read no source, or read it through a config that `init` has set up or asked for. */
const KNOWN =
  words(`pipewright vite vitest astro rollup rolldown webpack webpack-cli webpack-dev-server rspack rsbuild rstest wxt tsdown tsup tsup-node
  next nuxt nuxi expo react-native react-router svelte-kit babel babel-node jest mocha eslint prettier
  tspc bun ng nest playwright biome
  react-router-serve remix-serve serve http-server publint attw stylelint tailwindcss postcss sass
  husky simple-git-hooks commitlint changeset patch-package ts-patch wait-on sort-package-json
  cd echo printf exit true false test [ fi done export set . sleep git cat ls touch chmod
  rm rimraf del del-cli premove cp cpy copyfiles mv mkdir mkdirp shx`);
const RUNS_SCRIPTS = /^(?:run-[sp]|npm-run-all2?)$/;
const RUNS_IN_WORKSPACE = /^(?:turbo|lerna|nx)$/;
const REACHES_WORKSPACE =
  /^(?:-[rFwC]|-ws|--(?:recursive|filter|workspace|dir|prefix|cwd)|workspace)/;
/** As in concurrently's `npm:lint:*`. */
const SHORTCUT = /^(?:npm|pnpm|yarn|bun):(.+)/;

/** A line for each script. One that runs others is as ready as they are. */
export function readinessOf(packages: Package[]): Readiness[] {
  const scripts = new Map(packages.map((member) => [member, member.scripts()]));

  function collect(member: Package, script: Script, into: Readiness, seen: Set<Script>): void {
    if (seen.has(script)) return;
    seen.add(script);
    into.needs.push(...member.needsOf(script.name));
    for (const command of script.commands) {
      const called = scriptsCalledBy(command, member);
      for (const [owner, other] of called ?? []) collect(owner, other, into, seen);
      if (called) continue;
      const program = command.program.value;
      const needs = member.obstaclesOf(program);
      into.needs.push(...needs);
      if (needs.length === 0 && !isKnown(command, member, script))
        into.unknown.push(nameOf(command));
    }
  }

  /** Nothing if the command is no runner of scripts. */
  function scriptsCalledBy(command: Command, member: Package): [Package, Script][] | undefined {
    const [program = "", ...args] = wordsOf(command);
    const named = (patterns: string[], among = [member]): [Package, Script][] =>
      among.flatMap((owner) =>
        (scripts.get(owner) ?? [])
          .filter(({ name }) => patterns.some((pattern) => matches(name, pattern)))
          .map((script): [Package, Script] => [owner, script]),
      );
    const names = args.filter((arg) => !arg.startsWith("-")).map((arg) => arg.replace(/\s.*/, ""));
    const shortcut = SHORTCUT.exec(program)?.[1];
    if (shortcut) return named([shortcut.replaceAll("*", "**")]);
    if (RUNS_SCRIPTS.test(program)) return named(names);
    if (program === "lint-staged") return named([program]);
    if (program === "qwik" && names[0] === "build") return named(["build.*", "lint"]);
    if (runsOthers(command)) return [];
    if (command.isBare && named([program]).length > 0) return named([program]);

    const others = packages.filter((other) => other !== member);
    const isManager = PACKAGE_MANAGER.test(program);
    if (RUNS_IN_WORKSPACE.test(program) || (isManager && hasWord(command, REACHES_WORKSPACE))) {
      const chosen = others.filter((other) => names.includes(String(other.manifest.name)));
      const called = named(names, chosen.length > 0 ? chosen : others);
      return called.length > 0 ? called : undefined;
    }
    if (!isManager || (program === "bun" && names[0] !== "run")) return undefined;
    const [first = "install", second = ""] = names;
    const owner = packages.filter(({ folder }) => folder === member.path(command.folder));
    const called = named([/^run(?:-script)?$/.test(first) ? second : first], owner);
    return called.length > 0 || /^(?:ci|i|install|pack|publish|version|audit)$/.test(first)
      ? called
      : undefined;
  }

  return [...scripts].flatMap(([member, all]) =>
    [...new Set(all.map(({ name }) => name))].map((name) => {
      const found: Readiness = { member, name, needs: [], unknown: [] };
      for (const script of all) if (script.name === name) collect(member, script, found, new Set());
      return { ...found, needs: [...new Set(found.needs)], unknown: [...new Set(found.unknown)] };
    }),
  );
}

/** As for npm-run-all, `*` stops at a colon and `**` does not. */
function matches(name: string, pattern: string): boolean {
  const source = pattern
    .replace(/[^\w*]/g, "\\$&")
    .replace(/\*+/g, (stars) => (stars === "*" ? "[^:]*" : ".*"));
  return new RegExp(`^${source}$`).test(name);
}

function isKnown(command: Command, member: Package, script: Script): boolean {
  const program = command.program.value;
  if (command.exec ?? member.needsOf(script.name).length > 0) return true;
  if (program === "node" || program === "nodemon")
    return (
      hasWord(command, /(?:pipewright|@babel)\/register/) ||
      runsOutput(command) ||
      runsOnlyInlineCode(command)
    );
  if (program === "fastify") return runsOutput(command);
  if (program === "tsc") return hasWord(command, COMPILES_NOTHING);
  return KNOWN.has(program);

  function runsOutput({ args, folder }: Command): boolean {
    const files = args.map(({ value }) => (value === "." ? String(member.manifest.main) : value));
    const builders = buildScriptsOf(member);
    return files.some((file) => OUTPUT.test(file) || builders.includes(member.path(folder, file)));
  }
}

/** As in `node -e "require('fs').rmSync('dist')"`, which loads nothing but Node's own modules. */
function runsOnlyInlineCode(command: Command): boolean {
  const code = flagValue(command, "-e", "--eval", "-p", "--print");
  if (code === undefined || command.args.length > 2) return false;
  const loads = code.matchAll(/\b(?:require|import|from)\b[\s(\\'"]*([\w:/]*)/g);
  return [...loads].every(([, name = ""]) => isBuiltin(name) && !name.includes("child_process"));
}

function nameOf(command: Command): string {
  const [program = "", ...args] = wordsOf(command);
  const isGeneral = /^(?:node|nodemon|sh|bash)$/.test(program) || PACKAGE_MANAGER.test(program);
  return isGeneral ? [program, ...args].join(" ") : program;
}

/** The table that `init` ends with. */
export function tableOf(lines: Readiness[]): string {
  const width = Math.max(...lines.map(({ name }) => name.length));
  return lines
    .map(({ member, name, needs, unknown }, index) => {
      const isFirst = lines[index - 1]?.member !== member;
      const title = isFirst ? `\nScripts of ${member.plan.nameOf(member.manifestFile)}:\n` : "";
      const states = [
        ...(needs.length > 0 ? [`not ready: ${needs.join(" ")}`] : []),
        ...(unknown.length > 0 ? [`unknown: ${unknown.join(", ")}`] : []),
      ];
      return `${title}  ${name.padEnd(width)}  ${states.join(" Also ") || "ready"}\n`;
    })
    .join("");
}
