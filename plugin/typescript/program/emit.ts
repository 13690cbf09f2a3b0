import type ts from "typescript";
import { PipewrightError } from "../../compiler/errors";
import { PIPE_ERROR } from "../../compiler/targets/check/diagnostics";
import type { Rewritten } from "../../compiler/text/rewritten";
import type { CheckedProgram } from "../checked-program";
import { dropHelperReference } from "../helper-reference";
import { withOriginalPositions } from "../output-maps";
import {
  ONLY_DECLARATIONS,
  ONLY_JAVASCRIPT,
  type Emit,
  type Internals,
  type Program,
  type SourceFile,
} from "../internals";
import type { PipedFile } from "./piped-files";

interface Programs {
  typescript: Internals;
  /** The one with the original files. */
  program: Program;
  checked: CheckedProgram;
  /** Makes the one with the compiler's output. */
  running: () => Program;
  piped: Map<string, PipedFile>;
}

/** An `emit` that takes JavaScript from the compiled text, and declarations from the checked text. */
export function emitterFor({ typescript, program, checked, running, piped }: Programs): Emit {
  const checking = checked.program as Program;
  let compiledProgram: Program | undefined;

  return (target, writeFile, token, only, transformers, forceDeclarations, skipBuildInfo) => {
    const stopped =
      !forceDeclarations && typescript.handleNoEmitOptions(program, target, writeFile, token);
    if (stopped) return stopped;

    const afterDeclarations = [dropHelperReference, ...(transformers?.afterDeclarations ?? [])];
    const emitFrom = (
      inner: Program,
      name: string | undefined,
      kind: typeof only,
      textOf: (file: PipedFile) => Rewritten | undefined,
    ): ts.EmitResult => {
      const write: ts.WriteFileCallback = (output, text, mark, onError, sources = [], data) => {
        const texts = sources
          .map(({ fileName }) => piped.get(fileName))
          .map((file) => file && textOf(file));
        const originals = sources.map((file: SourceFile) =>
          file.exportedModulesFromDeclarationEmit
            ? file
            : (program.getSourceFile(file.fileName) ?? file),
        );
        const mapped = withOriginalPositions(output, text, texts);
        (writeFile ?? program.writeFile)(output, mapped, mark, onError, originals, data);
      };
      const file = name === undefined ? undefined : inner.getSourceFile(name);
      return inner.emit(
        file,
        write,
        token,
        kind,
        { ...transformers, afterDeclarations },
        forceDeclarations,
        true,
      );
    };

    const emitJavaScript = (name: string | undefined, files: PipedFile[]): ts.EmitResult => {
      const faulty = files.filter((file) => file.compiled instanceof PipewrightError);
      const diagnostics = faulty.flatMap((file) => unreportedFault(typescript, checked, file));
      if (faulty.length > 0) return { emitSkipped: true, diagnostics };
      compiledProgram ??= running();
      return emitFrom(compiledProgram, name, ONLY_JAVASCRIPT, (file) => file.compiled as Rewritten);
    };

    const emitChecked = (name: string | undefined, kind: typeof only): ts.EmitResult => {
      const result = emitFrom(checking, name, kind, (file) => file.projection?.rewritten);
      const diagnostics = result.diagnostics.flatMap((diagnostic) =>
        diagnostic.file
          ? checked.mapper.map(diagnostic.file.fileName, "other", [diagnostic])
          : diagnostic,
      );
      return { ...result, diagnostics };
    };

    // Without a name, all files go into one `outFile`.
    const emitUnit = (name: string | undefined): ts.EmitResult[] => {
      const files = name === undefined ? [...piped.values()] : [piped.get(name) ?? []].flat();
      if (only || files.length === 0) return [emitChecked(name, only)];
      const { emitDeclarationOnly, declaration, composite } = program.getCompilerOptions();
      const javaScript = emitDeclarationOnly ? [] : [emitJavaScript(name, files)];
      // Asking for declarations that are switched off counts as a skipped emit.
      return only === ONLY_JAVASCRIPT || !(declaration || composite || forceDeclarations)
        ? javaScript
        : [...javaScript, emitChecked(name, ONLY_DECLARATIONS)];
    };

    const files = target
      ? [target]
      : checking.getSourceFiles().filter((file) => !file.isDeclarationFile);
    const names = program.getCompilerOptions().outFile
      ? [undefined]
      : files.map((file) => file.fileName);
    const results = names.flatMap(emitUnit);
    if (!target && !skipBuildInfo) results.push(program.emitBuildInfo(writeFile));
    return {
      emitSkipped: results.some((result) => result.emitSkipped),
      diagnostics: results.flatMap((result) => result.diagnostics),
      emittedFiles: results.flatMap((result) => result.emittedFiles ?? []),
    };
  };
}

/** A file must not lose its output without a word. */
export function unreportedFault(
  typescript: Internals,
  checked: CheckedProgram,
  { original: file, compiled }: PipedFile,
): ts.DiagnosticWithLocation[] {
  if (!(compiled instanceof PipewrightError) || checked.syntactic(file).length > 0) return [];
  const { line = 1, column = 1, reason } = compiled;
  const start = typescript.getPositionOfLineAndCharacter(file, line - 1, column - 1);
  if (checked.semantic(file).some((diagnostic) => diagnostic.start === start)) return [];
  const category = typescript.DiagnosticCategory.Error;
  return [{ file, start, length: 1, category, code: PIPE_ERROR, messageText: reason }];
}
