import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Options } from "prettier";
import { filesAbove } from "../../project/folders";
import { stretchesOf } from "./changes";

type Prettier = typeof import("prettier");

/** `text` with what differs from `original` formatted by the project's Prettier, if it has one. */
export async function formatted(filepath: string, original: string, text: string): Promise<string> {
  const prettier = await prettierFor(filepath);
  if (!prettier) return text;
  const config = await prettier.resolveConfig(filepath, { editorconfig: true });
  const options: Options = { ...config, filepath, endOfLine: "auto" };
  const whole = await prettier.format(text, options);
  // Without our plugin in its config, Prettier cannot read the original.
  const wasFormatted = await Promise.resolve()
    .then(() => prettier.check(original, options))
    .catch(() => false);
  if (wasFormatted || whole === text) return whole;

  const partly = await withChangesFormatted(original, text, (code, place) =>
    prettier.format(code, { ...options, ...place }),
  );
  // Formatting a part may cut a statement from its neighbour, where semicolons are left out.
  return (await prettier.format(partly, options)) === whole ? partly : text;
}

async function withChangesFormatted(
  original: string,
  text: string,
  format: (code: string, place: Options) => Promise<string>,
): Promise<string> {
  let result = text;
  // Prettier widens a range to whole statements, so what lies past this offset is done.
  let done = text.length;
  for (const { after, isChanged } of stretchesOf(original, text).reverse()) {
    const rangeEnd = Math.min(after.end, done);
    if (!isChanged || after.start >= rangeEnd) continue;
    const next = await format(result, { rangeStart: after.start, rangeEnd });
    done = 0;
    while (done < after.start && next[done] === result[done]) done++;
    result = next;
  }
  return result;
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
