import type ts from "typescript";
import { checkOptions } from "../../compiler/options";
import { CheckedProgram } from "../../typescript/checked-program";
import type { TypeScript } from "../../typescript/diagnostics";
import { LOWEST, requireHost } from "../../project/host-version";
import { PLUGIN_KEYS } from "../../project/projections";
import { emitterFor } from "./emit";
import type { Internals, Program } from "../../typescript/internals";
import { findPipedFiles } from "./piped-files";
import { programWith } from "./substitute";

/**
 * The program transformer. The program keeps its original files, so that a watcher, a code frame
 * and a diagnostic replayed from `.tsbuildinfo` all see the text that the user wrote. Its checking
 * and emitting are handed to programs made from other text.
 */
function pipewright(
  original: ts.Program,
  host: ts.CompilerHost | undefined,
  config: object,
  extras: { ts: TypeScript },
): ts.Program {
  // Called as a source transformer, the second argument is the entry, and there is no fourth.
  if (arguments.length < 4) {
    throw new Error(
      'The "pipewright/ts-patch" entry of tsconfig.json needs "transformProgram": true.',
    );
  }
  checkOptions(config, PLUGIN_KEYS);
  const typescript = extras.ts as Internals;
  requireHost("pipewright/ts-patch", "TypeScript", typescript.version, LOWEST.typescript);
  const program = original as Program;
  const piped = findPipedFiles(typescript, program, config);
  if (piped.size === 0) return program;

  const checking = programWith(typescript, program, host, (name) => piped.get(name)?.checkedFile);
  const checked = new CheckedProgram(typescript, checking, (name) => {
    const file = piped.get(name);
    return file?.projection ? { projection: file.projection, original: file.original } : undefined;
  });
  const running = (): Program =>
    programWith(typescript, program, host, (name) => piped.get(name)?.compiledFile);

  const overrides: Partial<Program> = {
    getSyntacticDiagnostics: (file) => checked.syntactic(file),
    getSemanticDiagnostics: (file, token) => checked.semantic(file, token),
    getDeclarationDiagnostics: (file, token) => checked.declaration(file, token),
    getBindAndCheckDiagnostics: (target, token) =>
      checked.collect("semantic", target, (file) =>
        checking.getBindAndCheckDiagnostics(file, token),
      ),
    getGlobalDiagnostics: (token) => checking.getGlobalDiagnostics(token),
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

export = pipewright;
