import type ts from "typescript";
import type { Kind } from "../compiler/targets/check/diagnostics";
import { DiagnosticMapper, type Projected } from "./diagnostics";

type DiagnosticsOf = (file: ts.SourceFile) => readonly ts.Diagnostic[];

/** The diagnostics of a program that was made from projections, at their original places. */
export class CheckedProgram {
  readonly mapper: DiagnosticMapper;

  constructor(
    typescript: typeof ts,
    readonly program: ts.Program,
    projectedAt: (fileName: string) => Projected | undefined,
  ) {
    this.mapper = new DiagnosticMapper(typescript, projectedAt);
  }

  syntactic(target?: ts.SourceFile): ts.DiagnosticWithLocation[] {
    const found = this.collect("syntactic", target, (file) =>
      this.program.getSyntacticDiagnostics(file),
    );
    return found as ts.DiagnosticWithLocation[];
  }

  semantic(target?: ts.SourceFile, token?: ts.CancellationToken): ts.Diagnostic[] {
    return this.collect("semantic", target, (file) =>
      this.program.getSemanticDiagnostics(file, token),
    );
  }

  declaration(target?: ts.SourceFile, token?: ts.CancellationToken): ts.DiagnosticWithLocation[] {
    const found = this.collect("other", target, (file) =>
      this.program.getDeclarationDiagnostics(file, token),
    );
    return found as ts.DiagnosticWithLocation[];
  }

  /** `target` may belong to another program with the same file names. */
  collect(
    kind: Kind,
    target: ts.SourceFile | undefined,
    diagnosticsOf: DiagnosticsOf,
  ): ts.Diagnostic[] {
    const files = target
      ? [this.program.getSourceFile(target.fileName)]
      : this.program.getSourceFiles();
    return files.flatMap((file) =>
      file ? this.mapper.map(file.fileName, kind, diagnosticsOf(file)) : [],
    );
  }
}
