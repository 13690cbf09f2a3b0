import type ts from "typescript";
import { PipewrightError } from "../compiler/errors";
import { UsageError } from "../project/usage-error";
import type { Emit } from "./internals";
import { CheckedProgram } from "./checked-program";
import {
  ALIAS,
  CHECK_OPTIONS,
  type Compiler,
  type CompilerRequest,
  type Declaration,
  type OpenProject,
} from "./compiler";
import { textOnlyFile, type Projected, type TypeScript } from "./diagnostics";
import { dropHelperReference } from "./helper-reference";
import { errorSummary, type Finding, type Stage } from "./report";
import type { Sources } from "./sources";

/** TypeScript 5 and 6, which run in this process. */
export function classicCompiler(load: NodeJS.Require, request: CompilerRequest): Compiler {
  return new ClassicCompiler(load("typescript") as TypeScript, request);
}

class ClassicCompiler implements Compiler {
  readonly summary = errorSummary;
  private readonly overrides: ts.CompilerOptions;
  private readonly isRepeated: boolean;
  private readonly parsed = new Map<string, ts.SourceFile>();
  /** By config file. They know which files a change can affect. */
  private readonly builders = new Map<string, ts.SemanticDiagnosticsBuilderProgram>();

  constructor(
    private readonly typescript: TypeScript,
    { flags, isRepeated }: CompilerRequest,
  ) {
    const { options, errors, fileNames } = typescript.parseCommandLine(flags);
    const [error] = errors;
    if (error)
      throw new UsageError(typescript.flattenDiagnosticMessageText(error.messageText, " "));
    if (fileNames.length > 0) throw new UsageError(`Unexpected argument '${fileNames.join(" ")}'.`);
    this.overrides = { ...options, ...CHECK_OPTIONS };
    this.isRepeated = isRepeated;
  }

  open(configFile: string, sources: Sources, use: (project: OpenProject) => void): void {
    const { typescript } = this;
    const readFile = (fileName: string): string | undefined =>
      sources.substitute(fileName) ?? typescript.sys.readFile(fileName);
    const config = typescript.getParsedCommandLineOfConfigFile(configFile, this.overrides, {
      ...typescript.sys,
      readFile,
      onUnRecoverableConfigFileDiagnostic({ messageText }) {
        throw new PipewrightError(typescript.flattenDiagnosticMessageText(messageText, "\n"));
      },
    }) as ts.ParsedCommandLine;
    const { options, fileNames: rootNames, projectReferences } = config;
    const host = this.hostFor(options, readFile);
    const program = typescript.createProgram({ rootNames, options, projectReferences, host });
    const checked = new CheckedProgram(typescript, program, (fileName): Projected | undefined => {
      const projection = sources.projections.get(fileName);
      return (
        projection && {
          projection,
          original: textOnlyFile(typescript, fileName, projection.source),
        }
      );
    });
    const semantic = (): ts.Diagnostic[] => {
      const checker = this.isRepeated ? this.nextBuilder(configFile, program, host) : program;
      return checked.collect("semantic", undefined, (file) => checker.getSemanticDiagnostics(file));
    };
    const stages: Stage<ts.Diagnostic>[] = [
      () => checked.syntactic(),
      () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
      semantic,
      () => (options.declaration || options.composite ? checked.declaration() : []),
    ];
    use({
      rootFiles: rootNames,
      allFiles: () => program.getSourceFiles().map(({ fileName }) => fileName),
      findings: (collect) =>
        typescript
          .sortAndDeduplicateDiagnostics([
            ...typescript.getConfigFileParsingDiagnostics(config),
            ...collect(rootNames.length > 0 ? stages : []),
          ])
          .map((diagnostic) => this.findingOf(diagnostic)),
      findingsIn: (fileName) => {
        const file = program.getSourceFile(fileName);
        return [...checked.syntactic(file), ...checked.semantic(file)].map((d) =>
          this.findingOf(d),
        );
      },
      declarationAt: (file, offset) => declarationAt(program, file, offset),
      emitDeclarations: (fileName) => {
        const { diagnostics, ...written } = emitDeclarations(program, fileName);
        const faults = [
          ...checked.syntactic(program.getSourceFile(fileName)),
          ...checked.mapper.map(fileName, "other", diagnostics),
        ];
        return { ...written, findings: faults.map((fault) => this.findingOf(fault)) };
      },
    });
  }

  private nextBuilder(
    configFile: string,
    program: ts.Program,
    host: ts.CompilerHost,
  ): ts.SemanticDiagnosticsBuilderProgram {
    const previous = this.builders.get(configFile);
    const builder = this.typescript.createSemanticDiagnosticsBuilderProgram(
      program,
      host,
      previous,
    );
    // Only when asked about all files does it drop what it knew of those that a change affects.
    builder.getSemanticDiagnostics();
    this.builders.set(configFile, builder);
    return builder;
  }

  private hostFor(options: ts.CompilerOptions, read: ts.CompilerHost["readFile"]): ts.CompilerHost {
    const { typescript, parsed, isRepeated } = this;
    const optionsKey = JSON.stringify(options);
    const getSourceFile: ts.CompilerHost["getSourceFile"] = (fileName, how) => {
      const text = read(fileName);
      if (text === undefined) return undefined;
      // As in `tsc -b`, projects share their declaration files, whatever their options.
      const isShared = fileName.endsWith(".d.ts");
      const format = typeof how === "object" ? how.impliedNodeFormat : undefined;
      const key = [fileName, format, isShared ? "" : optionsKey].join("\n");
      const known = parsed.get(key);
      if (known?.text === text) return known;
      const file = typescript.createSourceFile(fileName, text, how);
      if (isShared || isRepeated) parsed.set(key, file);
      // A builder only compares versions, so the text serves as one.
      return Object.assign(file, { version: text });
    };
    return Object.assign(typescript.createCompilerHost(options), {
      readFile: read,
      getSourceFile,
      jsDocParsingMode: typescript.JSDocParsingMode.ParseForTypeErrors,
      useSourceOfProjectReferenceRedirect: () => true,
    });
  }

  private findingOf(diagnostic: ts.Diagnostic): Finding {
    const { typescript } = this;
    const { sys } = typescript;
    const host: ts.FormatDiagnosticsHost = {
      getCurrentDirectory: () => sys.getCurrentDirectory(),
      getCanonicalFileName: (name) => (sys.useCaseSensitiveFileNames ? name : name.toLowerCase()),
      getNewLine: () => sys.newLine,
    };
    const { code, file, start: offset = 0 } = diagnostic;
    const place = file && {
      filename: file.fileName,
      offset,
      line: file.getLineAndCharacterOfPosition(offset).line + 1,
    };
    return {
      code,
      message: typescript.flattenDiagnosticMessageText(diagnostic.messageText, "\n"),
      place,
      plain: typescript.formatDiagnostic(diagnostic, host),
      pretty: typescript.formatDiagnosticsWithColorAndContext([diagnostic], host) + sys.newLine,
    };
  }
}

function emitDeclarations(
  program: ts.Program,
  fileName: string,
): { code?: string; map?: string; diagnostics: readonly ts.Diagnostic[] } {
  const file = program.getSourceFile(fileName) as ts.SourceFile;
  const written: { code?: string; map?: string } = {};
  const write: ts.WriteFileCallback = (name, text) => {
    written[name.endsWith(".map") ? "map" : "code"] = text;
  };
  Object.assign(program.getCompilerOptions(), { noEmit: false, noEmitOnError: false });
  // A linked package's file is emitted only by force, which in older versions costs its map.
  const force = program.isSourceFileFromExternalLibrary(file);
  const transformers = { afterDeclarations: [dropHelperReference] };
  const { diagnostics } = (program.emit as Emit)(file, write, undefined, true, transformers, force);
  return { ...written, diagnostics };
}

function declarationAt(
  program: ts.Program,
  fileName: string,
  offset: number,
): Declaration | undefined {
  const innermost = (node: ts.Node): ts.Node =>
    node.forEachChild((child) =>
      child.pos <= offset && offset < child.end ? innermost(child) : undefined,
    ) ?? node;
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(fileName);
  const named = file && checker.getSymbolAtLocation(innermost(file));
  const symbol = named && named.flags & ALIAS ? checker.getAliasedSymbol(named) : named;
  const declaration = symbol?.declarations?.[0];
  return declaration && { file: declaration.getSourceFile().fileName, name: symbol.name };
}
