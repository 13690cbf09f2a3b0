import type { Package } from "../package";
import { babelConfigsOf } from "./babel";
import { configPatternOf } from "./bundlers";

const NUXT_MODULE = "pipewright/nuxt";

export function setUpNuxt(member: Package): void {
  const pattern = configPatternOf("nuxt");
  const empty = "export default defineNuxtConfig({});\n";
  for (const file of member.configsOrNew(pattern, ["nuxt", "nuxi"], "nuxt.config.ts", empty)) {
    member.edit(file, `Add "${NUXT_MODULE}" to its modules.`, (config) => {
      if (!config.tree.hasString(NUXT_MODULE)) config.add(["modules"], NUXT_MODULE, "first");
    });
  }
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
