import path from "node:path";
import { isScriptFile } from "../../compiler/parse/dialects";
import { isFile } from "../../project/files";
import { foldersUpFrom } from "../../project/folders";
import { Verbatim } from "../edit/layout";
import type { Package } from "../package";
import { addToList } from "./lists";
import { isRecentEnough } from "./versions";

const OURS = "pipewright/prettier";
const BY_PATH = `plugins: [require.resolve("${OURS}")]`;
const PRETTIER_CONFIG =
  /^(?:\.prettierrc(?:\.(?:json5?|ya?ml|toml|[cm]?[jt]s))?|prettier\.config\.[cm]?[jt]s)$/;

export function setUpPrettier(member: Package): void {
  const files = member.configsOrKey(PRETTIER_CONFIG, "prettier", "prettier");
  const isUsed = member.dependsOn("prettier") || member.commands("prettier").length > 0;
  if (files.length === 0 && !isUsed) return;
  if (!isRecentEnough(member, "prettier")) return;
  const needsPath = isPlugAndPlay(member);
  const add = needsPath ? addByPath : addByName;
  for (const file of files) add(member, file);
  if (files.length > 0 || member.reliesOnInherited(OURS, PRETTIER_CONFIG, "prettier")) return;
  if (!member.dependsOn("prettier") && !member.installed("prettier"))
    member.plan.warn("A Prettier that is not installed", "Install it, and run this again.");
  else if (needsPath) member.create(".prettierrc.cjs", `module.exports = { ${BY_PATH} };\n`);
  else member.create(".prettierrc.json", `{ "plugins": ["${OURS}"] }\n`);
}

/** There, Prettier finds no plugin by its name, and stops. */
function isPlugAndPlay({ folder }: Package): boolean {
  return [...foldersUpFrom(folder)].some((outer) => isFile(path.join(outer, ".pnp.cjs")));
}

function addByName(member: Package, file: string): void {
  addToList(member, file, { tool: "prettier", key: "plugins", item: OURS });
}

function addByPath(member: Package, file: string): void {
  const advice = `Move the settings to .prettierrc.cjs, and add: ${BY_PATH}`;
  if (!isScriptFile(file)) {
    const name = member.plan.nameOf(file);
    return member.plan.ask(`${name} can name no plugin under Yarn's Plug'n'Play.`, advice);
  }
  member.edit(file, advice, (config) => {
    if (config.tree.hasString(OURS)) return;
    const loader = /\bmodule\.exports\b/.test(config.tree.text) ? "require" : "import.meta";
    config.add(
      ["plugins"],
      new Verbatim(`${loader}.resolve(${config.layout.write(OURS)})`),
      "last",
    );
  });
}
