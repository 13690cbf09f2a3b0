// The parts of TypeScript 7's `typescript/sync` and `typescript/fs` that we use. The package's own
// types are out of reach, as this source is built with an earlier TypeScript.

interface Position {
  line: number;
  character: number;
}

export interface NativeDiagnostic {
  fileName?: string;
  pos: number;
  end: number;
  startPosition?: Position;
  endPosition?: Position;
  sourceLines?: { line: number; text: string }[];
  code: number;
  category: number;
  text: string;
  messageChain?: NativeDiagnostic[];
  relatedInformation?: NativeDiagnostic[];
}

type Stage = "Syntactic" | "Semantic" | "Declaration" | "Program" | "Global" | "ConfigFileParsing";

export type NativeProgram = Record<`get${Stage}Diagnostics`, () => readonly NativeDiagnostic[]>;

interface NativeConfig {
  fileNames: string[];
  options: Record<string, unknown>;
  projectReferences?: unknown[];
  errors: NativeDiagnostic[];
}

interface NativeApi {
  parseConfigFile(file: string): NativeConfig;
  createProgram(roots: string[], options: object, more: object): NativeProgram;
  getNewLine(): string;
  close(): void;
}

export interface NativeModule {
  API: new (options: { cwd: string; fs: object }) => NativeApi;
  sortAndDeduplicateDiagnostics(diagnostics: NativeDiagnostic[]): NativeDiagnostic[];
  formatDiagnostics(diagnostics: NativeDiagnostic[], host: NativeApi): string;
  formatDiagnosticsWithColorAndContext(diagnostics: NativeDiagnostic[], host: NativeApi): string;
}

export interface NativeFileSystem {
  serverFS: { useOS: symbol };
}
