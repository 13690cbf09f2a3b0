import { isAtLeast } from "../../project/host-version";
import { insertion } from "../edit/layout";
import type { Config } from "../edit/config";
import { Refusal } from "../edit/refusal";
import { hasWord } from "../edit/shell";
import type { Package } from "../package";
import { configPatternOf } from "./bundlers";

const OURS = "pipewright/next";
const LOADER = "pipewright/loader";
/** As in hosts/next. */
const SINCE = { turbopack: "16", routesUnderTurbopack: "16.2" };

const ADVICE = `Add these lines:
  import withPipewright from "${OURS}";
  export default withPipewright(nextConfig);`;

export function setUpNext(member: Package): void {
  const pattern = configPatternOf("next");
  const commands = member.commands("next");
  member.concerning(["next"], () => {
    const { revision } = member.plan;
    const files = member.configsOrNew(pattern, ["next"], "next.config.mjs", "export default {};\n");
    for (const file of files)
      member.edit(file, ADVICE, (config) => {
        if (config.tree.isUsing(OURS)) return;
        removeLoaderSettings(config);
        const name = config.import(OURS, "withPipewright");
        const { start, end } = config.tree.exportedExpression();
        config.apply([insertion(start, `${name}(`), insertion(end, ")")]);
      });
    if (member.plan.revision === revision) return;
    removeCheckBeforeBuild(member);
    if (
      commands.some((command) => hasWord(command, /^start$/)) &&
      !member.manifest.dependencies?.pipewright
    )
      member.ask(
        '`next start` loads Pipewright with the config. If production installs no devDependencies, move it to "dependencies".',
      );
  });

  const version = member.installed("next") ?? SINCE.routesUnderTurbopack;
  if (isAtLeast(version, SINCE.routesUnderTurbopack)) return;
  const isDefault = isAtLeast(version, SINCE.turbopack);
  const update = `Update Next.js to ${SINCE.routesUnderTurbopack}`;
  for (const { name, commands } of member.scripts()) {
    for (const command of commands.filter(({ program }) => program.value === "next")) {
      if (!isDefault && hasWord(command, /^--turbo/))
        member.scriptNeeds(
          name,
          `This Turbopack cannot read pipes. ${update}, or leave out its flag.`,
        );
      else if (isDefault && !hasWord(command, /^(?:--webpack|start|typegen|info)$/))
        member.scriptNeeds(
          name,
          `This Turbopack cannot read pipes in route files. ${update}, or add --webpack.`,
        );
    }
  }
}

/** Removes what an older `init` wrote in the place of the wrapper. */
export function removeLoaderSettings(config: Config): void {
  const { tree } = config;
  if (!tree.hasString(LOADER)) return;
  const [hook] = tree.unlessRefused(() => config.find(["webpack"])) ?? [];
  const bare = hook && tree.textOf(hook).replace(/[\s"';]|,(?=\s*[})])/g, "");
  const written = String.raw`config=>{config.module.rules.push({test:/\.[jt]sx?$/,enforce:pre,loader:${LOADER}})returnconfig}`;
  if (bare?.replace("(config)", "config") !== written)
    throw new Refusal(
      `it names ${LOADER}, which does not give Next.js the settings of a piped route`,
    );
  for (const keys of [
    ["webpack"],
    ["typescript", "ignoreBuildErrors"],
    ["turbopack", "rules", "*.{js,jsx,ts,tsx}"],
  ])
    config.remove(() => config.find(keys));
}

/** An older `init` put this before `next build`, which now checks types itself. */
export function removeCheckBeforeBuild(member: Package): void {
  for (const script of member.scripts()) {
    const found = /next typegen && pipewright check && (?=(?:\S+ )*?next build)/.exec(script.text);
    if (found)
      script.change([{ start: found.index, end: found.index + found[0].length, text: "" }]);
  }
}
