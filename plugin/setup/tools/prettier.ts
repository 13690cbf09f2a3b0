import type { Package } from "../package";
import { addToList } from "./lists";
import { isRecentEnough } from "./versions";

const OURS = "pipewright/prettier";
const PRETTIER_CONFIG =
  /^(?:\.prettierrc(?:\.(?:json5?|ya?ml|toml|[cm]?[jt]s))?|prettier\.config\.[cm]?[jt]s)$/;

export function setUpPrettier(member: Package): void {
  const files = member.configsOrKey(PRETTIER_CONFIG, "prettier", "prettier");
  if (files.length === 0 && !member.dependsOn("prettier")) return;
  if (!isRecentEnough(member, "prettier")) return;
  for (const file of files)
    addToList(member, file, { tool: "prettier", key: "plugins", item: OURS });
  if (files.length === 0 && !member.inheritsConfig(PRETTIER_CONFIG, "prettier"))
    member.create(".prettierrc.json", `{ "plugins": ["${OURS}"] }\n`);
}
