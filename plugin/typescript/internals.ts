// What TypeScript 5.4 to 6 have, but leave out of their declarations.
import type ts from "typescript";
import type { TypeScript } from "./diagnostics";

/** `undefined` and `false` ask for both kinds of output. */
export const ONLY_JAVASCRIPT = 0;
export const ONLY_DECLARATIONS = 1;

export type Emit = (
  target?: ts.SourceFile,
  writeFile?: ts.WriteFileCallback,
  token?: ts.CancellationToken,
  only?: boolean | number,
  transformers?: ts.CustomTransformers,
  forceDeclarations?: boolean,
  skipBuildInfo?: boolean,
) => ts.EmitResult;

export interface Program extends ts.Program {
  emit: Emit;
  writeFile: ts.WriteFileCallback;
  emitBuildInfo(writeFile?: ts.WriteFileCallback): ts.EmitResult;
  getBindAndCheckDiagnostics(
    file: ts.SourceFile,
    token?: ts.CancellationToken,
  ): readonly ts.Diagnostic[];
  getResolvedModule(
    file: ts.SourceFile,
    name: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
}

export interface SourceFile extends ts.SourceFile {
  version?: string;
  /** On emitted declarations, in 5.4. A builder learns from it whom a change reaches. */
  exportedModulesFromDeclarationEmit?: readonly ts.Symbol[];
  /** The first program that takes in the file finds these. */
  imports?: readonly ts.StringLiteralLike[];
  moduleAugmentations?: readonly ts.ModuleName[];
  /** On a file that stands for the same file of another copy of its package. */
  redirectInfo?: { unredirected: ts.SourceFile };
  setExternalModuleIndicator?: (file: ts.SourceFile) => void;
  jsDocParsingMode?: ts.JSDocParsingMode;
}

export type CreateProgram = (...args: unknown[]) => Program;

/** `createProgram` takes one object, or the same things in a row. */
export function requestOf([first, options, host]: unknown[]): ts.CreateProgramOptions {
  return (
    Array.isArray(first) ? { rootNames: first, options, host } : first
  ) as ts.CreateProgramOptions;
}

interface SourceMapGenerator {
  /** The names of the files, in the order of the map's sources. */
  getSources(): string[];
  toString: () => string;
}

export interface Internals extends TypeScript {
  /** Added by ts-patch, or by our own patch: `createProgram` as it was. */
  originalCreateProgram: CreateProgram;
  createSourceMapGenerator: (...args: unknown[]) => SourceMapGenerator;
  /** Whether `tsc -b` has to build a project. Not exported, so only our patch has it. */
  getUpToDateStatusWorker: (
    state: { options: ts.BuildOptions },
    project: ts.ParsedCommandLine,
    path: string,
  ) => unknown;
  bindSourceFile(file: ts.SourceFile, options: ts.CompilerOptions): void;
  /** The result of an emit that `noEmit` or `noEmitOnError` stops. */
  handleNoEmitOptions(
    program: ts.Program,
    target?: ts.SourceFile,
    writeFile?: ts.WriteFileCallback,
    token?: ts.CancellationToken,
  ): ts.EmitResult | undefined;
}
