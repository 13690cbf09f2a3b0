import { readFileSync } from "node:fs";
import path from "node:path";
import { LOWEST, requireHost } from "../../project/host-version";
import { processor } from "./processor";

interface Config {
  name: string;
  ignores: string[];
  processor: object;
}

function versionIn(manifest: string): string {
  return (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;
}

// ESLint tells a processor nothing of itself. One that is not installed beside us is not judged.
function installedEslint(): string | undefined {
  try {
    return require.resolve("eslint/package.json");
  } catch {
    return undefined;
  }
}

const eslint = installedEslint();
if (eslint) requireHost("pipewright/eslint", "ESLint", versionIn(eslint), LOWEST.eslint);

const meta = {
  name: "pipewright",
  version: versionIn(path.join(__dirname, "../../../package.json")),
};

export const configs: { recommended: Config } = {
  recommended: {
    name: "pipewright/recommended",
    // Unlike `files`, this does not make ESLint take up kinds of file that no other config names.
    ignores: ["**/*", "!**/*.{js,mjs,cjs,jsx,ts,mts,cts,tsx,vue,svelte,astro}"],
    processor: { meta, ...processor },
  },
};
