import { isAtLeast } from "../../project/host-version";
import { insertion, Verbatim, type Layout } from "../edit/layout";
import { Refusal } from "../edit/refusal";
import { hasWord } from "../edit/shell";
import type { Package } from "../package";
import { configPatternOf } from "./bundlers";

const LOADER = "pipewright/loader";
const CHECK = "pipewright check";
/** This version has `next typegen`, and a `condition` in Turbopack's rules. */
const RECENT = "16";

const ADVICE = String.raw`Add these lines, and run "${CHECK}" before a build:
  turbopack: { rules: { "*.{js,jsx,ts,tsx}": { condition: { not: "foreign" }, loaders: ["${LOADER}"] } } },
  typescript: { ignoreBuildErrors: true },
and in webpack(config):
  config.module.rules.push({ test: /\.[jt]sx?$/, enforce: "pre", loader: "${LOADER}" });`;

export function setUpNext(member: Package): void {
  const files = member.configs(configPatternOf("next"));
  const commands = member.commands("next");
  if (files.length === 0 && commands.length === 0) return;
  const isRecent = isAtLeast(member.installed("next") ?? RECENT, RECENT);
  if (!isRecent && commands.some((command) => hasWord(command, /^--turbo/)))
    member.plan.warnings.add(
      `Turbopack before Next.js ${RECENT}. Update it, or leave out its flag.`,
    );
  const hasTypes = member.configs(/^tsconfig\.json$/).length > 0;
  const [file = member.path("next.config.mjs")] = files;
  if (files.length === 0) member.create("next.config.mjs", "export default {};\n");

  const isEdited = member.edit(file, ADVICE, (config) => {
    if (config.tree.hasString(LOADER)) return;
    if (isRecent) {
      const rule = { condition: { not: "foreign" }, loaders: [LOADER] };
      config.set(["turbopack", "rules", "*.{js,jsx,ts,tsx}"], rule);
    }
    const [hook] = config.find(["webpack"]);
    if (hook) throw new Refusal("it changes webpack's config itself", hook.start);
    if (hasTypes) config.set(["typescript", "ignoreBuildErrors"], true);
    config.set(["webpack"], webpackHook(config.layout));
  });
  if (!isEdited || !hasTypes) return;

  // Next's own type check is now off, so the build must run ours, after Next has written its types.
  const checking = isRecent ? `next typegen && ${CHECK}` : CHECK;
  const isChecked = (name: string): boolean =>
    String(member.manifest.scripts?.[name]).includes(CHECK);
  member.editScripts((command, name) => {
    const isBuild = command.program.value === "next" && hasWord(command, /^build$/);
    return isBuild && !isChecked(name) ? [insertion(command.start, `${checking} && `)] : [];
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
