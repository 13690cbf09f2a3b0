import type { Package } from "../package";
import { babelConfigsOf } from "./babel";
import { configPatternOf } from "./bundlers";

const NUXT_MODULE = "pipewright/nuxt";

export function setUpNuxt(member: Package): void {
  const files = member.configs(configPatternOf("nuxt"));
  if (files.length === 0 && member.commands("nuxt", "nuxi").length === 0) return;
  const [file = member.path("nuxt.config.ts")] = files;
  if (
    files.length === 0 &&
    !member.create("nuxt.config.ts", "export default defineNuxtConfig({});\n")
  )
    return;
  member.edit(file, `Add "${NUXT_MODULE}" to its modules.`, (config) => {
    if (!config.tree.hasString(NUXT_MODULE)) config.add(["modules"], NUXT_MODULE, "first");
  });
}

/** A Babel config takes the place of the preset that Expo uses without one, so it has to name that. */
export function setUpExpo(member: Package): void {
  const hasConfig = babelConfigsOf(member).length > 0;
  if (!member.dependsOn("expo") || hasConfig) return;
  const preset = member.installed("babel-preset-expo")
    ? "babel-preset-expo"
    : "expo/internal/babel-preset";
  const name = member.manifest.type === "module" ? "babel.config.cjs" : "babel.config.js";
  member.create(
    name,
    `module.exports = {\n  presets: ["${preset}"],\n  plugins: ["pipewright/babel"],\n};\n`,
  );
}
