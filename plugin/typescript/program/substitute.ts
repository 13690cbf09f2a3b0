import type ts from "typescript";
import { LOWEST, requireHost } from "../../project/host-version";
import type { Internals, Program, SourceFile } from "../internals";

/** A program like `program`, sharing all its files but those that `substitute` gives. */
export function programWith(
  typescript: Internals,
  program: Program,
  outerHost: ts.CompilerHost | undefined,
  substitute: (fileName: string) => ts.SourceFile | undefined,
  moreRoots: string[] = [],
): Program {
  requireHost("Pipewright", "TypeScript", typescript.version, LOWEST.typescript);
  // A spread would drop the config file, which is not enumerable.
  const descriptors = Object.getOwnPropertyDescriptors(program.getCompilerOptions());
  const options = Object.defineProperties<ts.CompilerOptions>({}, descriptors);
  // Only the outer program knows which errors are the user's.
  options.noEmitOnError = false;

  const plain = typescript.createCompilerHost(options);
  const outer = outerHost ?? plain;
  // A watcher's own host counts and releases what it hands out, so only its file system is used.
  const host: ts.CompilerHost = {
    ...plain,
    fileExists: (name) => outer.fileExists(name),
    readFile: (name) => outer.readFile(name),
    getCurrentDirectory: () => outer.getCurrentDirectory(),
    getDefaultLibFileName: (compilerOptions) => outer.getDefaultLibFileName(compilerOptions),
    getDefaultLibLocation: outer.getDefaultLibLocation?.bind(outer),
    getParsedCommandLine: outer.getParsedCommandLine?.bind(outer),
    getSourceFile(name, ...rest) {
      const file = ownFileOf(program, name);
      if (!file) return plain.getSourceFile(name, ...rest);
      return substitute(file.fileName) ?? file;
    },
    resolveModuleNameLiterals: (literals, importer, reference, compilerOptions, file) =>
      literals.map((literal) => {
        const ownOptions = reference?.commandLine.options ?? compilerOptions;
        const mode = typescript.getModeForUsageLocation(file, literal, ownOptions);
        return (
          program.getResolvedModule(file, literal.text, mode) ??
          typescript.resolveModuleName(
            literal.text,
            importer,
            ownOptions,
            plain,
            undefined,
            reference,
            mode,
          )
        );
      }),
  };
  return typescript.originalCreateProgram({
    rootNames: [...new Set([...program.getRootFileNames(), ...moreRoots])],
    projectReferences: program.getProjectReferences(),
    options,
    host,
  });
}

/** The file as it was parsed, even if the program puts that of another copy of its package there. */
export function ownFileOf(program: Program, name: string): ts.SourceFile | undefined {
  const file: SourceFile | undefined = program.getSourceFile(name);
  return file?.redirectInfo?.unredirected ?? file;
}
