import { statOf } from "../project/files";
import { flagValue, type Command } from "./edit/shell";
import type { Package } from "./package";

/** Programs that take a project's folder as a word, each with the subcommands that may come first. */
const TAKES_FOLDER: Record<string, RegExp> = {
  vite: /^(?:dev|serve|build|preview|optimize)$/,
  next: /^(?:dev|build|start|typegen)$/,
  nuxt: /./,
  nuxi: /./,
};

/** The folder in which a command looks for its config, as in `cd docs && vite` and `nuxt dev playground`. */
export function rootOf(member: Package, command: Command): string {
  const words = command.args.map(({ value }) => value);
  const subcommand = TAKES_FOLDER[command.program.value];
  const operands = words.filter(
    (word, index) =>
      subcommand &&
      (index === 0 ? !subcommand.test(word) : !/^-[^=]*$/.test(words[index - 1] ?? "")),
  );
  return (
    [flagValue(command, "--root", "--cwd") ?? [], operands, "."]
      .flat()
      .map((name) => member.path(command.folder, name))
      .find((folder) => statOf(folder)?.isDirectory()) ?? member.folder
  );
}
