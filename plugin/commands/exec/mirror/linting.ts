// Runs a native linter. Its own output stands, unless that is about a piped file: then its JSON is
// moved to the source, and printed in the format that was asked for.
import path from "node:path";
import type { Tool } from "../../../project/tools";
import type { Ending } from "../../child";
import { print } from "../../print";
import { biome } from "./biome";
import { without, type Linter, type Pass } from "./linter";
import type { Mirror } from "./mirror";
import { oxlint } from "./oxlint";

const LINTERS = { biome, oxlint };

export interface Run extends Pass {
  ending: Ending;
}

export async function lint(mirror: Mirror, args: string[], tool: Tool): Promise<number> {
  const linter = LINTERS[tool.linter as keyof typeof LINTERS];
  const runAll = async (passes: Pass[]): Promise<{ runs: Run[]; editsPipes: boolean }> => {
    const runs: Run[] = [];
    let editsPipes = false;
    for (const pass of passes) {
      mirror.show({ ...tool, text: pass.text });
      runs.push({ ...pass, ending: await runCaptured(mirror, linter, pass.args) });
      editsPipes = mirror.collect().length > 0 || editsPipes;
    }
    return { runs, editsPipes };
  };
  const withoutFixes = (passes: Pass[]): Pass[] =>
    passes.map((pass) => ({ ...pass, args: without(pass.args, linter.fixFlags) }));

  const passes = linter.passes(args);
  const first = await runAll(passes);
  // What is left after fixes has to be found in the text of the new source.
  const { runs } = first.editsPipes ? await runAll(withoutFixes(passes)) : first;
  const hasFiles = linter.outputs(args).some(({ file }) => file);
  const isClean = ({ ending }: Run): boolean =>
    ending.code === 0 && !namesPipedFile(mirror, ending);
  const [main, ...others] = runs as [Run, ...Run[]];
  const isOwn = !hasFiles && runs.every(isClean);
  const { code, stdout, stderr } = isOwn
    ? main.ending
    : // eslint-disable-next-line @typescript-eslint/no-require-imports -- a clean run needs no parser
      await (require("./moving") as typeof import("./moving")).inUsersTerms(
        mirror,
        linter,
        tool,
        args,
        [main, ...others],
      );
  const changed = mirror.commit();
  process.stderr.write(stderr);
  print(stdout);
  if (first.editsPipes && changed.length > 0) {
    process.stderr.write(`Fixed ${changed.length} ${changed.length === 1 ? "file" : "files"}.\n`);
  }
  return code;
}

function runCaptured(mirror: Mirror, linter: Linter, args: string[]): Promise<Ending> {
  const hasColours = process.stdout.isTTY && process.stdout.hasColors();
  return mirror.run(hasColours ? linter.withColours(args) : args, {
    stdio: ["inherit", "pipe", "pipe"],
    env: hasColours ? { FORCE_COLOR: "1" } : {},
  });
}

function namesPipedFile(mirror: Mirror, { stdout, stderr }: Ending): boolean {
  const output = stdout.toString() + stderr.toString();
  return [...mirror.piped.keys()].some((file) => output.includes(path.basename(file)));
}
