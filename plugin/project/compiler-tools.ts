import type { Tool } from "./tools";

const WITH_PROGRAMS = { way: "view", programs: "original" } as const;

const ANGULAR = {
  way: "view",
  programs: "compiled",
  // This is for JavaScript files, which are outside its program.
  text: "run",
  readers: /\/@angular\/build\/src\/tools\/.*\/javascript-transformer\.js$/,
} as const;

/** The tools that emit with TypeScript's API. */
export const COMPILERS: Tool[] = [
  // These use it for declarations. Their JavaScript is the work of our bundler plugin.
  ...["tsup", "tsup-node", "tsdown", "vite", "rolldown", "rollup"].map((command) => ({
    command,
    ...WITH_PROGRAMS,
  })),
  {
    command: "nest",
    subcommands: ["build", "start"],
    ...WITH_PROGRAMS,
    refused: [/^(?:--builder=)?swc$/, "SWC reads the files by itself, so use the builder tsc"],
  },
  { command: "ngc", ...ANGULAR },
  {
    command: "ng",
    // `generate` and `update` edit files by their offsets, and must read them as they are.
    subcommands: ["build", "b", "serve", "s", "dev", "test", "t", "run", "extract-i18n"],
    ...ANGULAR,
  },
];
