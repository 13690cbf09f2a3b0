// The parts of TypeScript 7's API that we use. The package's own types are out of reach, as this
// source is built with an earlier TypeScript.
import type { ChildProcess } from "node:child_process";

export interface NativeDiagnostic {
  fileName?: string;
  pos: number;
  end: number;
  code: number;
  category: number;
  text: string;
  messageChain?: NativeDiagnostic[];
  relatedInformation?: NativeDiagnostic[];
}

type Stage = "Syntactic" | "Semantic" | "Declaration" | "Program" | "Global" | "ConfigFileParsing";

export type NativeProgram = Record<
  `get${Stage}Diagnostics`,
  (file?: string) => readonly NativeDiagnostic[]
> & {
  getSourceFileNames(): readonly string[];
  // From 7.1 on.
  id: string;
  getCompilerOptions(): NativeOptions;
  getRootFileNames(): readonly string[];
  emitToString(): NativeEmit;
  getJavaScriptEmit(files: string[]): NativeEmit;
  getDeclarationEmit(files: string[]): NativeEmit;
};

export interface NativeEmit {
  emitSkipped: boolean;
  diagnostics: NativeDiagnostic[];
  outputFiles: Map<string, { text: string; sourceFileName?: string }>;
}

export type NativeOptions = Record<string, unknown>;

export interface NativeCommandLine {
  fileNames: string[];
  /** Their paths are absolute. */
  options: NativeOptions;
  /** Each option that was given, even as `null`. */
  raw?: NativeOptions;
  errors: NativeDiagnostic[];
}

interface NativeSymbol {
  name: string;
  flags: number;
  /** `path` is in lower case where the file system ignores case. */
  declarations: { path: string }[];
}

export interface NativeProject {
  program: NativeProgram;
  checker: {
    getSymbolAtPosition(file: string, position: number): NativeSymbol | undefined;
    getAliasedSymbol(symbol: NativeSymbol): NativeSymbol;
  };
  rootFiles: string[];
  compilerOptions: { declaration?: boolean; composite?: boolean };
}

interface StableProject extends Pick<NativeProject, "program" | "checker"> {
  parsedCommandLine: { fileNames?: string[]; options: NativeProject["compilerOptions"] };
}

export interface NativeSnapshot {
  getProjects(): StableProject[];
  getProgram(id: string): NativeProgram;
  update(changes: {
    fileSystem: { kind: "layer"; files: Record<string, string> };
    ensurePrograms: true;
  }): NativeSnapshot;
}

export interface NativeApi {
  // From 7.1 on.
  createSnapshot(request: {
    openProjects?: string[];
    createPrograms?: { rootFiles: string[]; compilerOptions: NativeOptions }[];
  }): NativeSnapshot;
  createBuildOrchestrator(
    configFiles: string[],
    options: { force: boolean },
  ): {
    build(): {
      status: number;
      diagnostics?: NativeDiagnostic[];
      statistics: { ProjectsBuilt: number };
    };
  };
  parseConfigFile(file: string): NativeCommandLine & { projectReferences?: unknown[] };
  parseCommandLine(args: string[]): NativeCommandLine;
  getTsBuildInfoEmitOutputFilePath(options: NativeOptions): string | undefined;
  /** In 7.0. */
  updateSnapshot(request: { openProjects: string[] }): { getProjects(): NativeProject[] };
  /** Private. */
  client: { channel: { child: ChildProcess } };
  close(): void;
}

interface NativeModule {
  API: new (options: { cwd: string; fs?: object }) => NativeApi;
}

type ReadFile = (fileName: string) => string | undefined;

const OTHER_FILE_CALLBACKS = [
  "fileExists",
  "directoryExists",
  "getAccessibleEntries",
  "realpath",
  "stat",
];

/**
 * Starts the compiler, which is another process, for the time of `use`. It asks `readFile` for each
 * file, and reads those itself for which it gets `undefined`.
 */
export function withNativeApi<Result>(
  load: NodeJS.Require,
  readFile: ReadFile | undefined,
  use: (api: NativeApi) => Result,
): Result {
  const isUnstable = hasUnstableApi(load);
  const { API } = load(isUnstable ? "typescript/unstable/sync" : "typescript/sync") as NativeModule;
  const api = new API({
    cwd: process.cwd(),
    fs: readFile && (isUnstable ? { readFile } : fileSystemWith(load, readFile)),
  });
  if (isUnstable) endQuietly(api.client.channel.child);
  try {
    return use(api);
  } finally {
    api.close();
  }
}

export function withNativeProject(
  load: NodeJS.Require,
  configFile: string,
  readFile: ReadFile,
  use: (project: NativeProject) => void,
): void {
  withNativeApi(load, readFile, (api) => {
    const request = { openProjects: [configFile] };
    const [project] = hasUnstableApi(load)
      ? api.updateSnapshot(request).getProjects()
      : api.createSnapshot(request).getProjects().map(fromStable);
    if (!project) throw new Error(`TypeScript opened no project for ${configFile}.`);
    use(project);
  });
}

export function hasUnstableApi(load: NodeJS.Require): boolean {
  return (load("typescript/package.json") as { version: string }).version.startsWith("7.0.");
}

/** On the signal that `close` sends, 7.0 at times prints "context canceled". */
function endQuietly(child: ChildProcess): void {
  const kill = child.kill.bind(child);
  child.kill = () => kill("SIGKILL");
}

function fromStable({ program, checker, parsedCommandLine }: StableProject): NativeProject {
  const { fileNames: rootFiles = [], options: compilerOptions } = parsedCommandLine;
  return { program, checker, rootFiles, compilerOptions };
}

function fileSystemWith(load: NodeJS.Require, read: ReadFile): object {
  const { serverFS } = load("typescript/fs") as { serverFS: Record<"useOS" | "noop", symbol> };
  const { useOS, noop } = serverFS;
  return {
    ...Object.fromEntries(OTHER_FILE_CALLBACKS.map((name) => [name, useOS])),
    readFile: (fileName: string) => read(fileName) ?? useOS,
    // What it emits comes back as text, and we write that.
    writeFile: noop,
    removeFile: noop,
  };
}
