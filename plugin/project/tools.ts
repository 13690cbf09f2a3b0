// The tools that cannot read pipes by themselves, and how `pipewright exec` has them do it.
import { COMPILERS } from "./compiler-tools";

/** What a tool reads in place of a piped file: it has the types, it runs, or it has the layout. */
export const TEXTS = ["check", "run", "layout"] as const;
export type Text = (typeof TEXTS)[number];

/** A view changes what `fs` gives a program in Node. A mirror is a copy of the project. */
export const WAYS = ["view", "mirror"] as const;

/** A function in a tool's code, which an export of the same name wraps. */
export interface Seam {
  file: RegExp;
  name: string;
  /** The module in commands/exec/view/wrappers that has that export. */
  wrapper: string;
}

export interface Tool {
  command: string;
  /** Those that need us. With none listed, all do. */
  subcommands?: string[];
  way: (typeof WAYS)[number];
  /** Without one, `programs` does the work. */
  text?: Text;
  /** Whether it works out types, and so needs the declarations of our helpers. */
  hasTypes?: boolean;
  /** For a view: the files whose reads get the text. All others, in any process, get the source. */
  readers?: RegExp;
  /** For a view: the readers load code to run it. That code is the user's, and writes what it likes. */
  onlyLoads?: boolean;
  /** For a view: where its reports are moved to the source. */
  seams?: Seam[];
  /** For a view: other readers in the same tool, which get another text. */
  besides?: Pick<Tool, "text" | "hasTypes" | "readers">;
  /** For a view of a tool that checks and emits: which text the programs of its TypeScript hold. */
  programs?: "original" | "compiled";
  /** For a mirror: the module in commands/exec/mirror that knows its reports. */
  linter?: "oxlint" | "biome";
  /** Arguments that cannot be served, and why. */
  refused?: [argument: RegExp, reason: string];
}

const TSC = /\/lib\/_?tsc\.js$/;
const TYPESCRIPT_API = /\/lib\/typescript\.js$/;
const TYPESCRIPT = /\/lib\/(?:_?tsc|typescript)\.js$/;

const CHECKER = { way: "view", text: "check", hasTypes: true, readers: TYPESCRIPT } as const;

// https://github.com/volarjs/volar.js/blob/master/packages/typescript/lib/quickstart/runTsc.ts
const VUE_TSC = {
  ...CHECKER,
  seams: [{ file: TSC, name: "emitFilesAndReportErrors", wrapper: "tsc" }],
};

/** One row serves them all, as each may start or load another. */
const RUNNER = {
  way: "view",
  text: "run",
  onlyLoads: true,
  readers: /\/node_modules\/(?:tsx|ts-node|jiti|playwright\/lib\/(?:common|transform))\//,
  seams: [
    { file: TYPESCRIPT_API, name: "createLanguageService", wrapper: "ts-node" },
    { file: /\/ts-node\/dist\/index\.js$/, name: "updateOutput", wrapper: "ts-node" },
  ],
} satisfies Omit<Tool, "command">;

const TOOLS: Tool[] = [
  ...COMPILERS,
  { command: "vue-tsc", ...VUE_TSC },
  // Its `--typecheck` starts tsc or vue-tsc.
  { command: "vitest", ...VUE_TSC, readers: TSC },
  ...["nuxt", "nuxi"].map((command) => ({ command, subcommands: ["typecheck"], ...VUE_TSC })),
  {
    command: "svelte-check",
    ...CHECKER,
    readers: /\/lib\/(?:_?tsc|typescript)\.js$|\/svelte-check\/dist\//,
    seams: [
      {
        file: /\/svelte-check\/dist\/src\/index\.js$/,
        name: "writeDiagnostics",
        wrapper: "language-servers",
      },
    ],
    refused: [/^--tsgo/, "TypeScript 7 would read the files by itself"],
  },
  // It copies a library's files, and has TypeScript declare them.
  // https://github.com/sveltejs/kit/blob/main/packages/package/src/index.js
  {
    command: "svelte-package",
    way: "view",
    text: "run",
    readers: /\/@sveltejs\/package\/src\/index\.js$/,
    besides: CHECKER,
  },
  {
    command: "astro",
    subcommands: ["check"],
    ...CHECKER,
    seams: [
      {
        file: /\/@volar\/kit\/lib\/createChecker\.js$/,
        name: "createTypeScriptCheckerWorker",
        wrapper: "language-servers",
      },
    ],
  },
  {
    command: "typedoc",
    ...CHECKER,
    seams: ["getPreEmitDiagnostics", "emitFilesAndReportErrors", "createProgram"].map((name) => ({
      file: TYPESCRIPT_API,
      name,
      wrapper: "tsc",
    })),
  },
  {
    command: "knip",
    way: "view",
    text: "check",
    readers: /\/knip\/dist\//,
    seams: [
      {
        file: /\/knip\/dist\/util\/preprocessor\.js$/,
        name: "createPreprocessor",
        wrapper: "knip",
      },
      {
        file: /\/knip\/dist\/binaries\/bash-parser\.js$/,
        name: "getDependenciesFromScript",
        wrapper: "knip",
      },
    ],
  },
  { command: "oxlint", way: "mirror", text: "check", hasTypes: true, linter: "oxlint" },
  {
    command: "biome",
    subcommands: ["lint", "check", "ci", "format"],
    way: "mirror",
    text: "check",
    linter: "biome",
  },
  { command: "oxfmt", way: "mirror", text: "layout" },
  // It parses stories from the disk for its index, before any bundler sees them.
  {
    command: "storybook",
    subcommands: ["dev", "build"],
    way: "view",
    text: "run",
    readers: /\/node_modules\/storybook\/dist\//,
  },
  { command: "playwright", subcommands: ["test"], ...RUNNER },
  ...[
    "tsx",
    "ts-node",
    "ts-node-esm",
    "ts-node-dev",
    "tsnd",
    "jiti",
    "node",
    "nodemon",
    "mocha",
    "fastify",
  ].map((command) => ({ command, ...RUNNER })),
];

/** The row for a command line, such as `["astro", "check"]`. */
export function toolFor([command, ...args]: string[]): Tool | undefined {
  // After a flag, any word may be its value. Else only the first counts: `ng generate class test`.
  const candidates = args[0]?.startsWith("-") ? args : args.slice(0, 1);
  return TOOLS.find(
    ({ command: known, subcommands }) =>
      known === command && (subcommands?.some((name) => candidates.includes(name)) ?? true),
  );
}

/** Whether any use of this command needs us. */
export function isKnownCommand(command: string): boolean {
  return TOOLS.some((tool) => tool.command === command);
}
