import type { Package } from "../package";
import { configPatternOf } from "./bundlers";

const CHECK_APART = "Remove it, and run `pipewright check --watch` beside the bundler.";
const COMPILE_FIRST = "Give it the output of `pipewright src --out-dir <dir>`.";

/** Packages that read source files with a parser of their own: the program that then fails, and what to do. */
const WAYS_ROUND: Record<string, [program: string, wayRound: string]> = {
  deno: [
    "deno",
    "Give `deno run` a --preload file that imports pipewright/register. Its check, fmt and lint have no way round.",
  ],
  dprint: ["dprint", "List the files with pipes in its `excludes`, and format them with Prettier."],
  "fork-ts-checker-webpack-plugin": ["webpack", CHECK_APART],
  "ts-checker-rspack-plugin": ["rspack", CHECK_APART],
  "vite-plugin-checker": ["vite", CHECK_APART],
  "tsc-watch": [
    "tsc-watch",
    "Use `pipewright check --watch`, or `pipewright build --watch` to emit.",
  ],
  "@typescript/native-preview": [
    "tsgo",
    "Use `pipewright check` or `pipewright build` in place of tsgo.",
  ],
  "@rollup/plugin-typescript": [
    "rollup",
    "Remove the types with rollup-plugin-esbuild, and check them with `pipewright check`.",
  ],
  "@tanstack/router-cli": [
    "tsr",
    "Leave the tree of routes to TanStack's bundler plugin, which can.",
  ],
  "@swc/cli": ["swc", COMPILE_FIRST],
  parcel: ["parcel", COMPILE_FIRST],
  "react-scripts": ["react-scripts", "It takes no plugins. Move to Vite."],
};

export function warnOfOtherTools(member: Package): void {
  const warn = (tool: string, program: string, wayRound: string): void =>
    member.concerning([program], () => member.plan.warn(tool, wayRound));
  const loaderChecksTypes = member.configs(configPatternOf("webpack"), "webpack").some((file) => {
    const tree = member.treeOf(file);
    return tree?.hasString("ts-loader") && !tree.text.includes("transpileOnly");
  });
  if (loaderChecksTypes)
    warn(
      "ts-loader's type check",
      "webpack",
      "Give it `transpileOnly: true`, and run `pipewright check`.",
    );
  for (const [name, [program, wayRound]] of Object.entries(WAYS_ROUND)) {
    if (member.dependsOn(name) || member.commands(name).length > 0) warn(name, program, wayRound);
  }
}
