// Angular's compiler finds its classes in a program's nodes, and rewrites those very nodes. So its
// programs hold the compiler's output, and only their diagnostics come from the checker's text.
import type ts from "typescript";
import { PipewrightError } from "../../compiler/errors";
import type { Options } from "../../compiler/options";
import { isCandidate } from "../../compiler/parse/candidates";
import type { Rewritten } from "../../compiler/text/rewritten";
import { cacheKey } from "../../project/cache";
import { mayBePiped, optionsIn, projectFile } from "../../project/projections";
import { requestOf, type Internals, type Program, type SourceFile } from "../internals";
import { inexactDeclarations } from "./compiled-declarations";
import { leadMapsToSources } from "./compiled-maps";
import { sourceOfEditedCopy } from "./edited-copy";
import { unreportedFault } from "./emit";
import { PipedFile, stampOf } from "./piped-files";
import { programWith } from "./substitute";
import { delegateChecking } from "./transform";

export function holdCompiledText(typescript: Internals): void {
  const { createSourceFile } = typescript;
  const pipedFiles = new WeakMap<ts.SourceFile, PipedFile>();
  /** The latest, by file name. */
  const compiledTexts = new Map<string, Rewritten>();

  const parseCompiled =
    (options: Options): typeof createSourceFile =>
    (fileName, source, ...how) => {
      const original = createSourceFile(fileName, source, ...how);
      compiledTexts.delete(fileName);
      if (!mayBePiped(fileName) || !isCandidate(source)) return original;
      const piped = new PipedFile(
        { createSourceFile },
        original,
        options,
        stampOf(fileName, options),
      );
      const { compiled } = piped;
      if (!(compiled instanceof PipewrightError)) compiledTexts.set(fileName, compiled);
      const text = compiledTexts.get(fileName)?.text ?? piped.checkedFile.text;
      const file = createSourceFile(fileName, text, ...how);
      pipedFiles.set(file, piped);
      return file;
    };

  /** Its diagnostics stay in its own text, where Angular finds the marks that lead to a template. */
  const checkedCopy = (
    copy: ts.SourceFile,
    compiled: Rewritten,
    options: Options,
  ): ts.SourceFile => {
    const source = sourceOfEditedCopy(compiled, copy.text);
    const text = source && projectFile(copy.fileName, source, options)?.text;
    return text ? createSourceFile(copy.fileName, text, copy.languageVersion, true) : copy;
  };

  typescript.createProgram = (...args: unknown[]): Program => {
    const { options, host } = requestOf(args);
    const pipeOptions = optionsIn(options.plugins);
    let program: Program;
    // Only for this long, as Angular also parses text that it has made from a program's files.
    typescript.createSourceFile = parseCompiled(pipeOptions);
    try {
      program = typescript.originalCreateProgram(...args);
    } finally {
      typescript.createSourceFile = createSourceFile;
    }
    const piped = new Map<string, PipedFile>();
    const checkedFiles = new Map<string, ts.SourceFile>();
    for (const file of program.getSourceFiles() as SourceFile[]) {
      const pipedFile = pipedFiles.get(file);
      const compiled = compiledTexts.get(file.fileName);
      if (pipedFile) {
        piped.set(file.fileName, pipedFile);
        checkedFiles.set(file.fileName, pipedFile.checkedFile);
        // Two sources may compile to one text, and yet have other errors.
        file.version = cacheKey([pipedFile.stamp, pipedFile.original.text]);
      } else if (compiled) {
        checkedFiles.set(file.fileName, checkedCopy(file, compiled, pipeOptions));
      }
    }
    if (checkedFiles.size > 0) serve(typescript, program, host, piped, checkedFiles);
    return program;
  };
  leadMapsToSources(typescript, compiledTexts);
}

function serve(
  typescript: Internals,
  program: Program,
  host: ts.CompilerHost | undefined,
  piped: Map<string, PipedFile>,
  checkedFiles: Map<string, ts.SourceFile>,
): void {
  // Angular hangs the files in which it checks templates on those that we replace here.
  const moreRoots = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file))
    .map(({ fileName }) => fileName);
  const checking = programWith(
    typescript,
    program,
    host,
    (name) => checkedFiles.get(name),
    moreRoots,
  );
  const checked = delegateChecking(typescript, program, checking, piped);
  const { declaration } = program.getCompilerOptions();
  // With its own `emit`.
  const written = { ...program };

  const withOwnFaults =
    <Target extends ts.SourceFile | undefined>(
      diagnosticsOf: (target: Target, token?: ts.CancellationToken) => readonly ts.Diagnostic[],
    ) =>
    (target: Target, token?: ts.CancellationToken): ts.Diagnostic[] => [
      ...diagnosticsOf(target, token),
      ...(target ? [target] : program.getSourceFiles()).flatMap((file) => {
        const pipedFile = piped.get(file.fileName);
        return [
          ...(pipedFile ? unreportedFault(typescript, checked, pipedFile) : []),
          ...(declaration
            ? inexactDeclarations(typescript, written, checked, file, pipedFile)
            : []),
        ];
      }),
    ];
  const overrides: Partial<Program> = {
    getSemanticDiagnostics: withOwnFaults(program.getSemanticDiagnostics.bind(program)),
    getBindAndCheckDiagnostics: withOwnFaults(program.getBindAndCheckDiagnostics.bind(program)),
    // A builder forces declarations to learn whether a file's types have changed.
    emit: (target, write, token, only, transformers, force, ...rest) =>
      force && target
        ? checking.emit(
            checking.getSourceFile(target.fileName),
            write,
            token,
            only,
            undefined,
            true,
          )
        : written.emit(target, write, token, only, transformers, force, ...rest),
    // It would replay an error of the user's text at that offset in the compiled text.
    emitBuildInfo: () => ({ emitSkipped: false, diagnostics: [] }),
  };
  Object.assign(program, overrides);
}
