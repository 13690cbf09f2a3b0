import path from "node:path";
import { readText } from "../project/encoding";
import { isFile } from "../project/files";
import { foldersUpFrom } from "../project/folders";

export interface PackageManager {
  /** What goes before the name of an installed program. */
  run: string;
  install: string;
  addDev: string;
  remove: string;
}

const MANAGERS: [name: string, files: string[], commands: PackageManager][] = [
  [
    "pnpm",
    ["pnpm-lock.yaml", "pnpm-workspace.yaml"],
    { run: "pnpm", install: "pnpm install", addDev: "pnpm add -D", remove: "pnpm remove" },
  ],
  [
    "yarn",
    ["yarn.lock", ".yarnrc.yml"],
    { run: "yarn", install: "yarn install", addDev: "yarn add -D", remove: "yarn remove" },
  ],
  [
    "bun",
    ["bun.lock", "bun.lockb"],
    { run: "bunx", install: "bun install", addDev: "bun add -d", remove: "bun remove" },
  ],
];
const NPM = {
  run: "npx",
  install: "npm install",
  addDev: "npm install -D",
  remove: "npm uninstall",
};

/** By the nearest `packageManager` field or lock file. */
export function packageManagerOf(start: string): PackageManager {
  for (const folder of foldersUpFrom(start)) {
    const has = (name: string): boolean => isFile(path.join(folder, name));
    const manifest = readText(path.join(folder, "package.json")) ?? "";
    const named = /"packageManager"\s*:\s*"(\w+)/.exec(manifest)?.[1];
    const found = MANAGERS.find(([name, files]) => (named ? name === named : files.some(has)));
    if (found) return found[2];
    if (named ?? has("package-lock.json")) break;
  }
  return NPM;
}
