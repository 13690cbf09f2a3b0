import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Options } from "prettier";
import { filesAbove } from "../../project/folders";
import { refuseFormatting, type Subject } from "../../codemods/guard";
import { applyEdits } from "../../compiler/text/changes";
import { newStatementsFormatted } from "../../codemods/eject/formatting";

type Prettier = typeof import("prettier");

/** `text` with the statements that `original` has not got formatted by the project's Prettier, if it has one. */
export async function formatted(file: string, original: Subject, text: string): Promise<string> {
  const prettier = await prettierFor(file);
  if (!prettier) return text;
  const { source, filename } = original;
  const config = await prettier.resolveConfig(file, { editorconfig: true });
  const options: Options = { ...config, filepath: filename, endOfLine: "auto" };
  // Without our plugin in its config, Prettier cannot read the original.
  const wasFormatted = await Promise.resolve()
    .then(() => prettier.check(source, options))
    .catch(() => false);
  const useTabs = options.useTabs || (!wasFormatted && /^\t/m.test(source));
  const whole = await prettier.format(text, { ...options, useTabs });
  const ejected = { ...original, source: text };
  const result = wasFormatted
    ? whole
    : applyEdits(text, newStatementsFormatted(original, text, whole));
  // A plugin of Prettier's may do more than format, such as sort imports.
  return wasFormatted || !refuseFormatting(ejected, result) ? result : text;
}

/** Prettier may be installed only because another package needs it. */
async function prettierFor(file: string): Promise<Prettier | undefined> {
  const load = createRequire(file);
  try {
    load.resolve("prettier");
  } catch {
    return undefined;
  }
  const prettier = load("prettier") as Prettier;
  const isUsed =
    (await prettier.resolveConfigFile(file)) !== null ||
    filesAbove(file, "package.json").some((manifest) =>
      /"prettier"\s*:/.test(readFileSync(manifest, "utf8")),
    );
  const { ignored } = await prettier.getFileInfo(file, {
    ignorePath: filesAbove(file, ".prettierignore")[0],
  });
  return isUsed && !ignored ? prettier : undefined;
}
