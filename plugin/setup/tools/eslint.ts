import type { Node } from "../../compiler/parse/nodes";
import type { Config } from "../edit/config";
import { Verbatim, type Splice } from "../edit/layout";
import { Refusal } from "../edit/refusal";
import { nameOf } from "../edit/tree";
import type { Package } from "../package";
import { isRecentEnough } from "./versions";

const OURS = "pipewright/eslint";
const ADVICE = `Add these lines, the second as the last config:
  import pipewright from "${OURS}";
  pipewright.configs.recommended`;

/** Functions that take any number of configs, or lists of them. */
const JOINS_CONFIGS = /^(?:config|defineConfig\w*|withNuxt)$/;

export function setUpEslint(member: Package): void {
  const files = member.configs(/^eslint\.config\.[cm]?[jt]s$/);
  if (files.length === 0 && member.configsOrKey(/^\.eslintrc/, "eslintConfig").length > 0)
    member.plan.warnings.add(
      "ESLint with an .eslintrc. Move to eslint.config.js, and run this again.",
    );
  if (files.length === 0 || !isRecentEnough(member, "eslint")) return;
  for (const file of files) {
    member.edit(file, ADVICE, (config) => {
      if (config.tree.hasString(OURS)) return;
      const entry = new Verbatim(`${config.import(OURS)}.configs.recommended`);
      config.apply(appending(config, config.tree.exported(), entry));
    });
  }
}

function appending(config: Config, node: Node, entry: Verbatim): Splice[] {
  return config.tree.valuesOf(node).flatMap((list) => {
    if (list.type === "ArrayExpression") return config.addTo(list, entry, "last");
    const isJoined =
      list.type === "CallExpression" && JOINS_CONFIGS.test(nameOf(list.callee) ?? "");
    const last = isJoined && list.arguments.at(-1);
    if (!last) throw new Refusal("this config is computed", list.start);
    return last.type === "ArrayExpression"
      ? appending(config, last, entry)
      : config.layout.add(list, list.arguments, "last", entry);
  });
}
