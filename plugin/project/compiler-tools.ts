import type { Tool } from "./tools";

const WITH_PROGRAMS = { way: "view", programs: "original" } as const;

/** The tools that emit with TypeScript's API. */
export const COMPILERS: Tool[] = [
  { command: "nest", subcommands: ["build", "start"], ...WITH_PROGRAMS },
  ...["tsup", "tsup-node", "tsdown", "vite", "rollup"].map((command) => ({
    command,
    ...WITH_PROGRAMS,
  })),
  {
    command: "ng",
    // `generate` and `update` edit files by their offsets, and must read them as they are.
    subcommands: ["build", "b", "serve", "s", "dev", "test", "t", "run", "extract-i18n"],
    way: "view",
    programs: "compiled",
    // This is for JavaScript files, which are outside its program.
    text: "run",
    readers: /\/@angular\/build\/src\/tools\/(?:esbuild|javascript-transformer)\//,
  },
];
