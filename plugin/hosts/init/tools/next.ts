import { isAtLeast } from "../../../io/host-version";
import { insertion, Verbatim, type Layout } from "../edit/layout";
import { Refusal } from "../edit/refusal";
import { hasWord } from "../edit/shell";
import type { Package } from "../package";
import { configPatternOf } from "./bundlers";

const LOADER = "pipewright/loader";
const CHECK = "pipewright check";
/** Turbopack's rules have taken a `condition` since this version. */
const WITH_CONDITIONS = "16";

const ADVICE = String.raw`Add these lines, and run "${CHECK}" before a build:
  turbopack: { rules: { "*.{js,jsx,ts,tsx}": { condition: { not: "foreign" }, loaders: ["${LOADER}"] } } },
  typescript: { ignoreBuildErrors: true },
and in webpack(config):
  config.module.rules.push({ test: /\.[jt]sx?$/, enforce: "pre", loader: "${LOADER}" });`;

export function setUpNext(member: Package): void {
  if (!member.dependsOn("next")) return;
  const hasTurbopack = isAtLeast(member.installed("next") ?? WITH_CONDITIONS, WITH_CONDITIONS);
  const hasTypes = member.configs(/^tsconfig\.json$/).length > 0;
  const [file = member.path("next.config.mjs")] = member.configs(configPatternOf("next"));
  if (member.plan.read(file) === "") member.create("next.config.mjs", "export default {};\n");

  const isEdited = member.edit(file, ADVICE, (config) => {
    if (config.tree.hasString(LOADER)) return;
    if (hasTurbopack) {
      const rule = { condition: { not: "foreign" }, loaders: [LOADER] };
      config.set(["turbopack", "rules", "*.{js,jsx,ts,tsx}"], rule);
    }
    const [hook] = config.find(["webpack"]);
    if (hook) throw new Refusal("it changes webpack's config itself", hook.start);
    if (hasTypes) config.set(["typescript", "ignoreBuildErrors"], true);
    config.set(["webpack"], webpackHook(config.layout));
  });
  if (!isEdited || !hasTypes) return;

  // Next's own type check is now off, so the build must run ours.
  const isChecked = (name: string): boolean =>
    String(member.manifest.scripts?.[name]).includes(CHECK);
  member.editScripts((command, name) => {
    const isBuild = command.program.value === "next" && hasWord(command, /^build$/);
    return isBuild && !isChecked(name) ? [insertion(command.start, `${CHECK} && `)] : [];
  });
  if (!member.scripts().some(({ name }) => isChecked(name)))
    member.ask(
      `Next's own type check is off, as it cannot read pipes. Run \`${CHECK}\` before a build.`,
    );
}

function webpackHook(layout: Layout): Verbatim {
  const rule = { test: new Verbatim(String.raw`/\.[jt]sx?$/`), enforce: "pre", loader: LOADER };
  const lines = [
    "(config) => {",
    `  config.module.rules.push(${layout.write(rule)});`,
    "  return config;",
    "}",
  ];
  return new Verbatim(...lines);
}
