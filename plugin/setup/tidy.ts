import { createRequire } from "node:module";
import type { Draft } from "./plan";

/** A file that passed the project's format check must still pass it. */
export async function keepFormatted(draft: Draft): Promise<void> {
  const { file: filepath, original, text } = draft;
  try {
    const prettier = createRequire(filepath)("prettier") as typeof import("prettier");
    const options = {
      ...(await prettier.resolveConfig(filepath, { editorconfig: true })),
      filepath,
    };
    if (original === undefined || (await prettier.check(original, options)))
      draft.text = await prettier.format(text, options);
  } catch {
    // The project has no Prettier, or none that works on this file. The edit is right without it.
  }
}
