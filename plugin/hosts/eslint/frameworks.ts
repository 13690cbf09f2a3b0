import { createRequire } from "node:module";
import path from "node:path";
import type { ESLint, Linter } from "eslint";
import { isComponentFile } from "../../compiler/components";

const known = new Map<string, Linter.Processor | undefined>();

/**
 * The processor of eslint-plugin-vue, -svelte or -astro, which applies the disable comments in
 * markup. ESLint allows a file one processor and does not tell us which one we replaced, so we
 * take the one that the plugin's base config names.
 */
export function frameworkProcessorFor(filename: string): Linter.Processor | undefined {
  if (!isComponentFile(filename)) return undefined;
  const entry = resolved(`eslint-plugin-${path.extname(filename).slice(1)}`, filename);
  if (entry && !known.has(entry)) known.set(entry, baseProcessorOf(entry));
  return entry ? known.get(entry) : undefined;
}

/** Under pnpm, a plugin that a shared config brings is found only from inside node_modules. */
function resolved(name: string, filename: string): string | undefined {
  for (const from of [path.resolve(filename), path.resolve("eslint.config.js"), __filename]) {
    try {
      return createRequire(from).resolve(name);
    } catch {
      continue;
    }
  }
  return undefined;
}

function baseProcessorOf(entry: string): Linter.Processor | undefined {
  // For an ES module, this gives the instance that the config imported, whose rules share state with it.
  const { configs, processors } = createRequire(entry)(entry) as ESLint.Plugin;
  const base = [configs?.["flat/base"] ?? []].flat() as Linter.Config[];
  const named = base.find(({ processor }) => processor)?.processor;
  return typeof named === "string" ? processors?.[path.posix.basename(named)] : named;
}
