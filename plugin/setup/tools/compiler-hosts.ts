import { parse } from "jsonc-parser";
import { isAtLeast } from "../../project/host-version";
import { flagValue, hasWord } from "../edit/shell";
import { isFile } from "../../project/files";
import { INSTALL_AGAIN, type Package } from "../package";
import { configPatternOf } from "./bundlers";
import { projectsOf } from "./tsconfig";
import { setUpTsPatch } from "./typescript";

/** `prepare` also runs in an install for production, which has no ts-patch and needs none. */
const PATCH = "ts-patch install -s || exit 0";
/** From this version, our Rolldown plugin gives tsdown its declarations. */
const TSDOWN_NEEDS_NO_PATCH = "0.23.9";

interface NestOptions {
  builder?: string | { type?: string };
  webpack?: boolean;
  tsConfigPath?: string;
}

/** For tools that load TypeScript themselves, so that `tspc` is of no use: it must be patched. */
export function setUpCompilerHosts(member: Package): void {
  const configs = [...compiledByNest(member), ...declaredByBundler(member)].filter(isFile);
  if (configs.length === 0 || !setUpTsPatch(member, projectsOf(configs))) return;
  const { prepare, postinstall } = member.manifest.scripts ?? {};
  if ([prepare, postinstall].some((script) => String(script).includes("ts-patch install"))) return;
  const script = typeof prepare === "string" ? `${prepare} && (${PATCH})` : PATCH;
  member.edit(member.manifestFile, `Make the script "prepare": ${script}`, (config) =>
    config.set(["scripts", "prepare"], script),
  );
  member.plan.steps.add(INSTALL_AGAIN);
}

function compiledByNest(member: Package): string[] {
  const settings = Object(parse(member.plan.read(member.path("nest-cli.json")))) as {
    compilerOptions?: NestOptions;
  };
  const { builder, webpack, tsConfigPath } = settings.compilerOptions ?? {};
  const configured = webpack ? "webpack" : typeof builder === "object" ? builder.type : builder;
  const usual = ["tsconfig.build.json", "tsconfig.json"].find((name) => isFile(member.path(name)));

  return member.commands("nest").flatMap((command) => {
    if (!hasWord(command, /^(?:build|start)$/)) return [];
    const used = hasWord(command, /^--webpack$/)
      ? "webpack"
      : (flagValue(command, "-b", "--builder") ?? configured ?? "tsc");
    if (used !== "tsc") {
      member.plan.warnings.add(`Nest's ${used} builder. Use its default, tsc, and run this again.`);
      return [];
    }
    const name = flagValue(command, "-p", "--path") ?? tsConfigPath ?? usual;
    return name === undefined ? [] : member.path(name);
  });
}

function declaredByBundler(member: Package): string[] {
  const tsdown = member.installed("tsdown");
  const isOldTsdown = tsdown !== undefined && !isAtLeast(tsdown, TSDOWN_NEEDS_NO_PATCH);
  const declares = (program: string): boolean => {
    const commands = member.commands(program);
    const files = member.configs(configPatternOf(program), program);
    // tsdown also writes them unasked, for a package that has types.
    const isImplied =
      program === "tsdown" &&
      commands.length > 0 &&
      /"typ(?:es|ings)":/.test(member.plan.read(member.manifestFile));
    return (
      isImplied ||
      commands.some((command) => hasWord(command, /^--.*dts/)) ||
      files.some((file) =>
        /\b(?:dts|experimentalDts)\b(?!: false)/.test(member.treeOf(file)?.text ?? ""),
      )
    );
  };
  const isNeeded =
    member.dependsOn("vite-plugin-dts") || declares("tsup") || (isOldTsdown && declares("tsdown"));
  return isNeeded ? [member.path("tsconfig.json")] : [];
}
