// The tools that cannot read pipes by themselves, and that `pipewright exec` knows.

/** What a tool reads in place of a piped file. */
export type Text = "check" | "run" | "shape";

export interface Tool {
  /** Its command, and the subcommands that need us. With none listed, all do. */
  command: string;
  subcommands?: string[];
}

const TOOLS: Tool[] = [
  { command: "vue-tsc" },
  { command: "nuxt", subcommands: ["typecheck"] },
  { command: "nuxi", subcommands: ["typecheck"] },
  { command: "svelte-check" },
  { command: "astro", subcommands: ["check"] },
  { command: "oxlint" },
  { command: "biome", subcommands: ["lint", "check", "ci", "format"] },
  { command: "oxfmt" },
  { command: "knip" },
  { command: "typedoc" },
  { command: "tsx" },
  { command: "ts-node" },
  { command: "ts-node-esm" },
  { command: "playwright", subcommands: ["test"] },
];

/** The row for a command line, such as `["astro", "check"]`. */
export function toolFor([command, ...args]: string[]): Tool | undefined {
  const subcommand = args.find((arg) => !arg.startsWith("-")) ?? "";
  return TOOLS.find(
    (tool) => tool.command === command && (tool.subcommands?.includes(subcommand) ?? true),
  );
}
