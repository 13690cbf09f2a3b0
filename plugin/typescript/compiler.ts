/* eslint-disable @typescript-eslint/no-require-imports -- only one of the two adapters is needed */
import { createRequire } from "node:module";
import { LOWEST, requireHost } from "../project/host-version";
import { UsageError } from "../project/usage-error";
import type { Finding, Stage } from "./report";
import type { Sources } from "./sources";

/**
 * A check writes nothing. So it reads a referenced project from its source, as an editor does, and
 * not from declarations that may be missing or stale.
 */
export const CHECK_OPTIONS = {
  noEmit: true,
  emitDeclarationOnly: false,
  disableSourceOfProjectReferenceRedirect: false,
};

/** `SymbolFlags.Alias`, in every version. */
export const ALIAS = 1 << 21;

export interface Declaration {
  file: string;
  name: string;
}

/** The program of one tsconfig.json. */
export interface OpenProject {
  rootFiles: string[];
  allFiles(): readonly string[];
  /** The faults of the config, and what `collect` takes from the stages of a check. */
  findings(collect: <T>(stages: Stage<T>[]) => T[]): Finding[];
  /** The syntactic and semantic ones of a file that the program has. */
  findingsIn(file: string): Finding[];
  /** Of the name at an offset in the text that the checker read, with aliases followed. */
  declarationAt(file: string, offset: number): Declaration | undefined;
  /** The map leads to the text that the checker read. `findings` are those that make the code unsound. */
  emitDeclarations(file: string): { code?: string; map?: string; findings: Finding[] };
}

export interface CheckResult {
  rootFiles: string[];
  findings: Finding[];
}

/** One version of TypeScript, set up with the compiler options of a command line. */
export interface Compiler {
  /** The project is open until `use` returns. */
  open(configFile: string, sources: Sources, use: (project: OpenProject) => void): void;
  /** The `firstFindings` of a project without references, where there is a faster way than `open`. */
  checkAtOnce?(configFile: string, sources: Sources): CheckResult | undefined;
  /** The end of pretty output. */
  summary(findings: Finding[]): string;
}

export interface CompilerRequest {
  /** Selects the TypeScript: the project's own, or else one installed beside Pipewright. */
  configFile: string;
  /** Compiler options, as tsc takes them. */
  flags: string[];
  /** Whether to keep what speeds up the next check of the same project. */
  isRepeated: boolean;
}

export function compilerFor(request: CompilerRequest): Compiler {
  const { load, version } = typeScriptFor(request.configFile, "check");
  return parseInt(version) < 7
    ? (require("./check-classic") as typeof import("./check-classic")).classicCompiler(
        load,
        request,
      )
    : (require("./check-native") as typeof import("./check-native")).nativeCompiler(load, request);
}

/** The TypeScript that `file` would import, or else one installed beside Pipewright. */
export function typeScriptFor(
  file: string,
  command: "check" | "build",
): { load: NodeJS.Require; version: string } {
  const entry = `\`pipewright ${command}\``;
  for (const load of [createRequire(file), require]) {
    try {
      load.resolve("typescript/package.json");
    } catch {
      continue;
    }
    const { version } = load("typescript/package.json") as { version: string };
    requireHost(entry, "TypeScript", version, LOWEST.typescript);
    return { load, version };
  }
  throw new UsageError(`${entry} needs TypeScript. Run \`npm install --save-dev typescript\`.`);
}
