import type { Node } from "../parse/nodes";

const SVELTE_RUNES = "$state $derived $effect $props $bindable $inspect";
const VUE_MACROS =
  "defineProps defineEmits defineExpose defineModel defineOptions defineSlots withDefaults";
const MACROS = new Set(`${SVELTE_RUNES} ${VUE_MACROS}`.split(" "));

/** A name that is no variable: a framework's compiler finds its calls, and replaces them. */
export function isMacroName(name: string): boolean {
  return MACROS.has(name);
}

/** Such as `defineProps` or `$state.raw`. */
export function isMacro(callee: Node): boolean {
  const root = callee.type === "MemberExpression" ? callee.object : callee;
  return root.type === "Identifier" && isMacroName(root.name);
}

/** A framework's compiler moves what is inside, or runs it again when a name in it changes. */
export function isManagedCode(node: Node): boolean {
  if (node.type === "CallExpression") return isMacro(node.callee);
  return (
    node.type === "LabeledStatement" && node.label.type === "Identifier" && node.label.name === "$"
  );
}
