import { compile } from "../compiler/compile";
import { PipewrightError } from "../compiler/errors";
import { PIPE_ERROR } from "../compiler/targets/check/diagnostics";
import { Lines } from "../compiler/text/lines";
import type { Rewritten } from "../compiler/text/rewritten";
import { settingsFor } from "../project/settings";
import type { NativeDiagnostic, NativeEmit, NativeProgram } from "./native-api";
import { ERROR_CATEGORY, placed } from "./native-findings";
import { withOriginalPositions } from "./output-maps";
import type { Sources } from "./sources";

const DECLARATIONS = /\.d\.[cm]?ts(?:\.map)?$/;

export interface Emitted {
  /** Texts, by path. */
  outputs: Map<string, string>;
  isPartial: boolean;
  diagnostics: NativeDiagnostic[];
  /** Why a file with pipes has no JavaScript. */
  faults: NativeDiagnostic[];
}

/**
 * All comes from the program that was checked, but for the JavaScript of a file with pipes. That
 * comes from `programWith` the compiler's output, which still knows the enums and types of the rest.
 */
export function emitNatively(
  program: NativeProgram,
  sources: Sources,
  programWith: (texts: Record<string, string>) => NativeProgram,
): Emitted {
  const { projections } = sources;
  const outputs = new Map<string, string>();
  const checked = program.emitToString();
  const piped = new Map<string, string>();
  for (const [name, { text, sourceFileName = "" }] of checked.outputFiles) {
    const source = projections.candidates.get(sourceFileName);
    if (source !== undefined && !DECLARATIONS.test(name)) {
      piped.set(sourceFileName, source);
      continue;
    }
    const read = name.endsWith(".map") ? projections.get(sourceFileName)?.rewritten : undefined;
    outputs.set(name, withOriginalPositions(name, text, [read]));
  }

  const compiled = new Map<string, Rewritten>();
  const faults: NativeDiagnostic[] = [];
  for (const [fileName, source] of piped) {
    try {
      const settings = settingsFor(fileName, sources.optionsOf(fileName));
      compiled.set(fileName, compile(source, fileName, settings));
    } catch (error) {
      if (!(error instanceof PipewrightError)) throw error;
      const { line = 1, column = 1, reason: text } = error;
      const pos = new Lines(source).offsetAt({ line: line - 1, column: column - 1 });
      faults.push({
        fileName,
        pos,
        end: pos + 1,
        code: PIPE_ERROR,
        category: ERROR_CATEGORY,
        text,
      });
    }
  }
  let running: NativeEmit | undefined;
  if (compiled.size > 0) {
    const texts = Object.fromEntries([...compiled].map(([name, { text }]) => [name, text]));
    running = programWith(texts).getJavaScriptEmit([...compiled.keys()]);
  }
  for (const [name, { text, sourceFileName = "" }] of running?.outputFiles ?? []) {
    outputs.set(name, withOriginalPositions(name, text, [compiled.get(sourceFileName)]));
  }
  return {
    outputs,
    isPartial: checked.emitSkipped || faults.length > 0,
    diagnostics: placed("other", checked.diagnostics, projections, [...projections.keys()]),
    faults,
  };
}
