import type ts from "typescript";
import type { Options } from "../../compiler/options";
import { CheckedProgram } from "../checked-program";
import type { Internals, Program, SourceFile } from "../internals";
import { emitterFor } from "./emit";
import { findPipedFiles, type PipedFile } from "./piped-files";
import { ownFileOf, programWith } from "./substitute";

/** A project may have both our patch in memory and ts-patch on disk, even from two copies of us. */
const IS_TRANSFORMED = Symbol.for("pipewright.transformed");

/**
 * Makes a program of TypeScript 5 or 6 read pipes. It keeps its original files, so that a watcher,
 * a code frame and a diagnostic replayed from `.tsbuildinfo` all see the text that the user wrote.
 * Its checking and emitting are handed to programs made from other text.
 */
export function transformProgram(
  typescript: Internals,
  program: Program,
  host: ts.CompilerHost | undefined,
  options: Options,
): Program {
  if (IS_TRANSFORMED in program) return program;
  const piped = findPipedFiles(typescript, program, options);
  if (piped.size === 0) return program;

  const checking = programWith(typescript, program, host, (name) => piped.get(name)?.checkedFile);
  if (restoreImports(piped)) {
    return transformProgram(typescript, createdAgain(typescript, program, host), host, options);
  }
  const checked = delegateChecking(typescript, program, checking, piped);
  const running = (): Program =>
    programWith(typescript, program, host, (name) => piped.get(name)?.compiledFile);
  const overrides: Partial<Program> = {
    getTypeChecker() {
      // Callers ask about the nodes of the original files.
      for (const file of piped.values()) {
        typescript.bindSourceFile(file.original, program.getCompilerOptions());
      }
      return checking.getTypeChecker();
    },
    emit: emitterFor({ typescript, program, checked, running, piped }),
  };
  return Object.assign(program, overrides);
}

/**
 * The parser's recovery from a pipe may swallow the imports after it, as in `${x |> do f}`. A builder
 * would then miss those files, and changes to them. Gives whether any was lost.
 */
function restoreImports(piped: Map<string, PipedFile>): boolean {
  const namesIn = ({ imports = [], moduleAugmentations = [] }: SourceFile): string[] =>
    [...imports, ...moduleAugmentations].map(({ text }) => text);
  const garbled = [...piped.values()].filter(({ original, checkedFile }) => {
    const found = namesIn(original);
    return namesIn(checkedFile).some((name) => !found.includes(name));
  });
  for (const { original, checkedFile } of garbled) {
    const { imports, moduleAugmentations } = checkedFile as SourceFile;
    Object.assign(original, { imports, moduleAugmentations });
  }
  return garbled.length > 0;
}

/** With the same files, and those that they now import. */
function createdAgain(typescript: Internals, program: Program, host?: ts.CompilerHost): Program {
  const options = program.getCompilerOptions();
  const outer = host ?? typescript.createCompilerHost(options);
  const getSourceFile: ts.CompilerHost["getSourceFile"] = (name, ...rest) =>
    ownFileOf(program, name) ?? outer.getSourceFile(name, ...rest);
  return typescript.originalCreateProgram({
    rootNames: program.getRootFileNames(),
    projectReferences: program.getProjectReferences(),
    configFileParsingDiagnostics: program.getConfigFileParsingDiagnostics(),
    options,
    host: Object.assign(Object.create(outer) as ts.CompilerHost, { getSourceFile }),
  });
}

/** From now on, the diagnostics of `program` are those of `checking`, at their original places. */
export function delegateChecking(
  typescript: Internals,
  program: Program,
  checking: Program,
  piped: Map<string, PipedFile>,
): CheckedProgram {
  const checked = new CheckedProgram(typescript, checking, (name) => {
    const file = piped.get(name);
    return file?.projection ? { projection: file.projection, original: file.original } : undefined;
  });
  const overrides: Partial<Program> = {
    getSyntacticDiagnostics: (file) => checked.syntactic(file),
    getSemanticDiagnostics: (file, token) => checked.semantic(file, token),
    getDeclarationDiagnostics: (file, token) => checked.declaration(file, token),
    getBindAndCheckDiagnostics: (target, token) =>
      checked.collect("semantic", target, (file) =>
        checking.getBindAndCheckDiagnostics(file, token),
      ),
    getGlobalDiagnostics: (token) => checking.getGlobalDiagnostics(token),
  };
  Object.assign(program, overrides, { [IS_TRANSFORMED]: true });
  return checked;
}
