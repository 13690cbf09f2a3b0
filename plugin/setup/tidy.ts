import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { isFile } from "../project/files";
import { foldersUpFrom } from "../project/folders";
import type { Draft } from "./plan";

type Format = (text: string) => string | Promise<string>;

/** Formatters that are programs: the package, its config, and the arguments up to the file's name. */
const PROGRAMS: [name: string, configs: string[], args: string[]][] = [
  // Its check also wants the imports sorted.
  [
    "@biomejs/biome",
    ["biome.json", "biome.jsonc"],
    ["check", "--write", "--linter-enabled=false", "--stdin-file-path"],
  ],
  ["oxfmt", [".oxfmtrc.json", ".oxfmtrc.jsonc", "oxfmt.config.ts"], ["--stdin-filepath"]],
];

/** A file that passed the project's format check must still pass it. */
export async function keepFormatted(draft: Draft): Promise<void> {
  const { file, original } = draft;
  if (draft.text === "") return;
  for (const format of [prettierFor(file), ...programsFor(file)]) {
    try {
      if (original === undefined || (await format(original)) === original)
        draft.text = await format(draft.text);
    } catch {
      // The project has no such formatter, or none that works on this file. The edit is right without it.
    }
  }
}

function prettierFor(filepath: string): Format {
  return async (text) => {
    const prettier = createRequire(filepath)("prettier") as typeof import("prettier");
    const options = await prettier.resolveConfig(filepath, { editorconfig: true });
    return prettier.format(text, { ...options, filepath });
  };
}

function programsFor(file: string): Format[] {
  return PROGRAMS.flatMap(([name, configs, args]) => {
    const cwd = [...foldersUpFrom(path.dirname(file))].find((folder) =>
      configs.some((config) => isFile(path.join(folder, config))),
    );
    const format = (input: string): string => {
      const load = createRequire(file);
      const manifest = load.resolve(`${name}/package.json`);
      const [bin = ""] = Object.values((load(manifest) as { bin: Record<string, string> }).bin);
      const command = [path.join(manifest, "..", bin), ...args, file];
      const { status, stdout } = spawnSync(process.execPath, command, {
        cwd,
        input,
        encoding: "utf8",
      });
      if (status !== 0 || stdout === "") throw new Error(`${name} gave no text.`);
      return stdout;
    };
    return cwd === undefined ? [] : format;
  });
}
