import path from "node:path";
import type ts from "typescript";
import { PipewrightError } from "../../../../compiler/errors";
import { PIPE_ERROR, type Kind } from "../../../../compiler/targets/check/diagnostics";
import type { Projection } from "../../../../compiler/targets/check/projection";
import { withoutStack } from "../../../../project/without-stack";
import { DiagnosticMapper, type TypeScript } from "../../../../typescript/diagnostics";
import type { View } from "../view";

type Checked = ts.Program | ts.BuilderProgram;
type Reporter<Result> = (program: Checked, ...rest: unknown[]) => Result;
type Diagnostics = readonly ts.Diagnostic[];

const ERROR = 1;

/** tsc's own bundle exports nothing, and this is all that the mapper needs of it. */
const BASICS = {
  DiagnosticCategory: { Error: ERROR },
  flattenDiagnosticMessageText: flattened,
} as unknown as TypeScript;

/** What tsc prints and exits with, alone, with `--build` and with `--watch`. */
export function emitFilesAndReportErrors<Result>(
  own: Reporter<Result>,
  view: View,
): Reporter<Result> {
  return (program, ...rest) => own(withPlacedDiagnostics(program, view), ...rest);
}

export const getPreEmitDiagnostics = emitFilesAndReportErrors;

/** TypeDoc's `emit: "both"` would write our text as JavaScript, and it reads no result. */
export function createProgram(own: (...args: unknown[]) => ts.Program, view: View): typeof own {
  return (...args) => {
    const program = own(...args);
    const emit = program.emit.bind(program);
    program.emit = (...request) => {
      const onlyDeclarations = request[3];
      if (onlyDeclarations || !wouldEmitOurText(program, view)) return emit(...request);
      throw withoutStack(new PipewrightError(cannotEmit(view).messageText));
    };
    return program;
  };
}

export function mapperOf(
  projectionOf: (fileName: string) => Projection | undefined,
): DiagnosticMapper {
  return new DiagnosticMapper(BASICS, (fileName) => {
    const projection = projectionOf(fileName);
    if (!projection) return undefined;
    // A reporter reads a file's name and text, and works out its lines.
    const original = {
      fileName,
      path: fileName,
      text: projection.source,
    } as unknown as ts.SourceFile;
    return { projection, original };
  });
}

function withPlacedDiagnostics(program: Checked, view: View): Checked {
  const mapper = mapperOf((fileName) => view.projectionOf(fileName));
  const placed = (kind: Kind, diagnostics: Diagnostics): ts.Diagnostic[] => {
    const byFile = new Map<string, ts.Diagnostic[]>();
    // The fault in a component may be one that its checker passes over.
    if (kind === "syntactic") for (const name of view.faultyFiles()) byFile.set(name, []);
    for (const diagnostic of diagnostics) {
      const name = diagnostic.file ? path.resolve(diagnostic.file.fileName) : "";
      byFile.set(name, [...(byFile.get(name) ?? []), diagnostic]);
    }
    return [...byFile].flatMap(([name, found]) =>
      mapper.map(name.replaceAll(path.sep, "/"), kind, found),
    );
  };
  const emit = (...args: Parameters<ts.Program["emit"]>): ts.EmitResult => {
    if (wouldEmitOurText(program, view))
      return { emitSkipped: true, diagnostics: [cannotEmit(view)] };
    const result = program.emit(...args);
    return { ...result, diagnostics: placed("other", result.diagnostics) };
  };
  const overrides: Record<string, unknown> = { emit };
  const kinds = {
    getSyntacticDiagnostics: "syntactic",
    getSemanticDiagnostics: "semantic",
    getDeclarationDiagnostics: "other",
  } as const;
  for (const [method, kind] of Object.entries(kinds)) {
    overrides[method] = (...args: []) =>
      placed(kind, program[method as keyof typeof kinds](...args));
  }
  return new Proxy(program, {
    get: (target, key: string): unknown => overrides[key] ?? Reflect.get(target, key),
  });
}

function wouldEmitOurText(program: Checked, view: View): boolean {
  const { noEmit, emitDeclarationOnly } = program.getCompilerOptions();
  const isPiped = ({ fileName }: ts.SourceFile): unknown => view.projectionOf(fileName);
  return !noEmit && !emitDeclarationOnly && program.getSourceFiles().some(isPiped);
}

function cannotEmit({ tool: { command } }: View): ts.Diagnostic & { messageText: string } {
  const messageText = `${command} cannot write the JavaScript of files with pipes. Set noEmit or emitDeclarationOnly, and use \`pipewright build\`.`;
  return {
    category: ERROR,
    code: PIPE_ERROR,
    messageText,
    file: undefined,
    start: undefined,
    length: undefined,
  };
}

function flattened(text: string | ts.DiagnosticMessageChain): string {
  return typeof text === "string"
    ? text
    : [text.messageText, ...(text.next ?? []).map(flattened)].join("\n");
}
