import { readFileSync } from "node:fs";
import path from "node:path";
import { processor } from "./processor";

interface Config {
  name: string;
  ignores: string[];
  processor: object;
}

const manifest = readFileSync(path.join(__dirname, "../../../package.json"), "utf8");
const meta = { name: "pipewright", version: (JSON.parse(manifest) as { version: string }).version };

export const configs: { recommended: Config } = {
  recommended: {
    name: "pipewright/recommended",
    // Unlike `files`, this does not make ESLint take up kinds of file that no other config names.
    ignores: ["**/*", "!**/*.{js,mjs,cjs,jsx,ts,mts,cts,tsx}"],
    processor: { meta, ...processor },
  },
};
