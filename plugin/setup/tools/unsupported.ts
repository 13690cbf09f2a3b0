import type { Package } from "../package";
import { configPatternOf } from "./bundlers";

const LINT_WITH_ESLINT =
  "It reports a syntax error in each file with pipes. List those files in its ignored paths, and lint them with ESLint and pipewright/eslint.";
const FORMAT_WITH_PRETTIER =
  "It reports a syntax error in each file with pipes. List those files in its ignored paths, and format them with Prettier and pipewright/prettier.";
const CHECK_WITHOUT_COMPONENTS =
  "`pipewright check` checks the .ts files, but no components. To keep checking components, keep pipes out of them and of the files that they import.";
const CHECK_APART = "Remove it, and run `pipewright check --watch` beside the bundler.";
const COMPILE_FIRST = "Give it the output of `pipewright src --out-dir <dir>`.";

/** Packages that read source files with a parser of their own, and what to do about each. */
const WAYS_ROUND: Record<string, string> = {
  oxlint: LINT_WITH_ESLINT,
  "@biomejs/biome":
    "It reports a syntax error in each file with pipes. Leave those files out in biome.json, and use Prettier and ESLint for them.",
  deno: "Give `deno run` a --preload file that imports pipewright/register. Its check, fmt and lint have no way round.",
  oxfmt: FORMAT_WITH_PRETTIER,
  dprint: FORMAT_WITH_PRETTIER,
  "vue-tsc": CHECK_WITHOUT_COMPONENTS,
  "svelte-check": CHECK_WITHOUT_COMPONENTS,
  "@astrojs/check": CHECK_WITHOUT_COMPONENTS,
  "fork-ts-checker-webpack-plugin": CHECK_APART,
  "ts-checker-rspack-plugin": CHECK_APART,
  "vite-plugin-checker": CHECK_APART,
  "tsc-watch": "Use `pipewright check --watch`, or `tspc --watch` to emit.",
  "@typescript/native-preview": "Use `pipewright check` in place of tsgo.",
  "ts-node": "Use `pipewright run`, or `node --import pipewright/register`.",
  "ts-node-dev": "Use `pipewright run --watch`.",
  "@rollup/plugin-typescript":
    "Remove the types with rollup-plugin-esbuild, and check them with `pipewright check`.",
  "@swc/cli": COMPILE_FIRST,
  typedoc: "Give it the declarations that the build writes.",
  parcel: COMPILE_FIRST,
  "react-scripts": "It takes no plugins. Move to Vite.",
  "@angular/cli": "Its compiler takes no plugins. Keep pipes in a library that is built apart.",
};

export function warnOfOtherTools(member: Package): void {
  const loaderChecksTypes = member.configs(configPatternOf("webpack"), "webpack").some((file) => {
    const tree = member.treeOf(file);
    return tree?.hasString("ts-loader") && !tree.text.includes("transpileOnly");
  });
  if (loaderChecksTypes)
    member.plan.warnings.add(
      "ts-loader's type check. Give it `transpileOnly: true`, and run `pipewright check`.",
    );
  for (const [name, wayRound] of Object.entries(WAYS_ROUND)) {
    if (member.dependsOn(name) || member.commands(name.replace("@biomejs/", "")).length > 0)
      member.plan.warnings.add(`${name}. ${wayRound}`);
  }
}
