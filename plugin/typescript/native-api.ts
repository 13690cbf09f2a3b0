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
  /** From 7.1 on. */
  getDeclarationEmit(files: string[]): {
    diagnostics: NativeDiagnostic[];
    outputFiles: Map<string, { text: string }>;
  };
};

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

type OpenProjects<Project> = (request: { openProjects: string[] }) => { getProjects(): Project[] };

interface NativeModule {
  API: new (options: { cwd: string; fs: object }) => {
    /** From 7.1 on. */
    createSnapshot: OpenProjects<StableProject>;
    /** In 7.0. */
    updateSnapshot: OpenProjects<NativeProject>;
    /** Private. */
    client: { channel: { child: ChildProcess } };
    close(): void;
  };
}

const OTHER_FILE_CALLBACKS = [
  "fileExists",
  "directoryExists",
  "getAccessibleEntries",
  "realpath",
  "stat",
  "writeFile",
  "removeFile",
];

/**
 * Starts the compiler, which is another process, for the time of `use`. It asks `readFile` for each
 * file, and reads those itself for which it gets `undefined`.
 */
export function withNativeProject(
  load: NodeJS.Require,
  configFile: string,
  readFile: (fileName: string) => string | undefined,
  use: (project: NativeProject) => void,
): void {
  const isUnstable = (load("typescript/package.json") as { version: string }).version.startsWith(
    "7.0.",
  );
  const { API } = load(isUnstable ? "typescript/unstable/sync" : "typescript/sync") as NativeModule;
  const api = new API({
    cwd: process.cwd(),
    fs: isUnstable ? { readFile } : fileSystemWith(load, readFile),
  });
  if (isUnstable) endQuietly(api.client.channel.child);
  try {
    const request = { openProjects: [configFile] };
    const [project] = isUnstable
      ? api.updateSnapshot(request).getProjects()
      : api.createSnapshot(request).getProjects().map(fromStable);
    if (!project) throw new Error(`TypeScript opened no project for ${configFile}.`);
    use(project);
  } finally {
    api.close();
  }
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

function fileSystemWith(
  load: NodeJS.Require,
  read: (fileName: string) => string | undefined,
): object {
  const { useOS } = (load("typescript/fs") as { serverFS: { useOS: symbol } }).serverFS;
  return {
    ...Object.fromEntries(OTHER_FILE_CALLBACKS.map((name) => [name, useOS])),
    readFile: (fileName: string) => read(fileName) ?? useOS,
  };
}
