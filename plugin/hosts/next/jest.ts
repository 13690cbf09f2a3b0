// Stands in for `next/jest`, which chooses its transformer only when Jest runs the config.
import { createRequire } from "node:module";
import path from "node:path";

interface JestConfig {
  transform?: Record<string, unknown>;
}

type CreateConfig = (custom?: object) => () => Promise<JestConfig>;

/** Takes and gives what `next/jest` does, with `pipewright/jest` before each transformer. */
function nextJest(options: { dir?: string } = {}): CreateConfig {
  const load = createRequire(path.resolve(options.dir ?? "", "package.json"));
  const create = (load("next/jest") as (options: object) => CreateConfig)(options);
  return (custom) => async () => {
    const config = await create(custom)();
    const entries = Object.entries(config.transform ?? {}).map(
      ([files, transformer]) => [files, [require.resolve("../jest"), { transformer }]] as const,
    );
    return { ...config, transform: Object.fromEntries(entries) };
  };
}

export = Object.assign(nextJest, { default: nextJest });
