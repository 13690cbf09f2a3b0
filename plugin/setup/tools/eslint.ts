import type { Node } from "../../compiler/parse/nodes";
import { range } from "../../compiler/text/code";
import type { Config } from "../edit/config";
import { insertion, Verbatim, type Splice } from "../edit/layout";
import { Refusal } from "../edit/refusal";
import { nameOf } from "../edit/tree";
import type { Package } from "../package";
import { isRecentEnough } from "./versions";

const OURS = "pipewright/eslint";
const ADVICE = `Add these lines, the second as the last config:
  import pipewright from "${OURS}";
  pipewright.configs.recommended`;

const FLAT_CONFIG = /^eslint\.config\.[cm]?[jt]s$/;
const OLD_CONFIG = /\.eslintrc[^\\/]*$/;

/** Functions that take any number of configs, or lists of them. */
const JOINS_CONFIGS = /^(?:config|defineConfig\w*|withNuxt)$/;

export function setUpEslint(member: Package): void {
  const files = member.configs(FLAT_CONFIG, "eslint").filter((file) => !OLD_CONFIG.test(file));
  if (files.length === 0 && member.configsOrKey(OLD_CONFIG, "eslintConfig", "eslint").length > 0)
    member.plan.warn("ESLint with an .eslintrc", "Move to eslint.config.js, and run this again.");
  else if (files.length === 0 && member.commands("eslint").length > 0) {
    if (!member.reliesOnInherited(OURS, FLAT_CONFIG)) member.reliesOnInherited(OURS, OLD_CONFIG);
  }
  if (files.length === 0 || !isRecentEnough(member, "eslint")) return;
  for (const file of files) {
    member.edit(file, ADVICE, (config) => {
      if (config.tree.isUsing(OURS)) return;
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
    if (isJoined && list.arguments.length === 0) {
      const opening = config.tree.text.indexOf("(", list.callee.end);
      return config.layout.add(range(opening, list.end), [], "last", entry);
    }
    const [holder] = config.tree.around(list);
    if (!isJoined && holder?.type === "ExportDefaultDeclaration") {
      // What comes from elsewhere may be one config, a list of them, or a promise of either.
      const ending = `, ${config.layout.write(entry)}].flat()`;
      if (list.type === "Identifier" || list.type === "CallExpression")
        return [insertion(list.start, "[await "), insertion(list.end, ending)];
    }
    const last = isJoined && list.arguments.at(-1);
    if (!last) throw new Refusal("this config is computed", list.start);
    return last.type === "ArrayExpression"
      ? appending(config, last, entry)
      : config.layout.add(list, list.arguments, "last", entry);
  });
}
