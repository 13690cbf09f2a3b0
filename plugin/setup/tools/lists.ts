import { Refusal } from "../edit/refusal";
import { addToYamlList } from "../edit/yaml";
import type { Package } from "../package";

interface Addition {
  /** The key of package.json that the tool reads. */
  tool: string;
  key: string;
  item: string;
}

export function isYaml(member: Package, file: string): boolean {
  return /\.ya?ml$/.test(file) || (file.endsWith("rc") && !/^\s*[{/]/.test(member.plan.read(file)));
}

/** Appends a string to a list in a config, for tools that read any of JavaScript, JSON and YAML. */
export function addToList(member: Package, file: string, { tool, key, item }: Addition): void {
  const advice = `Add "${item}" to the end of ${tool}'s "${key}".`;
  if (isYaml(member, file)) {
    member.plan.edit(file, advice, (text) => addToYamlList(text, key, item));
  } else if (file.endsWith(".toml")) {
    member.plan.edit(file, advice, (text) => {
      if (text.includes(item)) return text;
      throw new Refusal("it is TOML");
    });
  } else {
    member.edit(
      file,
      advice,
      (config) => {
        if (!config.tree.hasString(item)) config.add([key], item, "last");
      },
      tool,
    );
  }
}
