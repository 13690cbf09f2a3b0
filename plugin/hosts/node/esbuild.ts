import { transformSync, type Message, type TransformFailure } from "esbuild-wasm";
import { PipewrightError } from "../../compiler/errors";
import { Lines } from "../../compiler/text/lines";
import type { Rewritten } from "../../compiler/text/rewritten";
import { hasClassicJsx, languageOf, type Job, type Runnable } from "./job";
import { withFirstLine, type Stage, type StepMap } from "./stage";
import { isCommonJs, USE_STRICT } from "./syntax";

const NO_METADATA =
  "Its decorators get no metadata. Move any namespace that has several parts, or that exports a `let` or a `var`, to another file, and mend what `pipewright check` reports.";

/**
 * For the few files that Oxc cannot do, and for the last word on a syntax error. This is esbuild's
 * WebAssembly build, which is slow to start but has no install script.
 */
export function withEsbuild(input: Stage, job: Job, piped?: Rewritten): Stage & Runnable {
  const { filename, emit } = job;
  function transformed(format?: "cjs"): Stage {
    try {
      const { code, map } = transformSync(input.code, {
        loader: languageOf(filename),
        format,
        platform: "node",
        target: job.target,
        jsx: hasClassicJsx(emit) ? "transform" : "automatic",
        tsconfigRaw: { compilerOptions: emit },
        sourcefile: filename,
        sourcemap: true,
      });
      return { code, maps: [JSON.parse(map) as StepMap, ...input.maps] };
    } catch (error) {
      const [first] = (error as Partial<TransformFailure>).errors ?? [];
      throw (first && faultOf(first, job, piped)) ?? error;
    }
  }

  const stripped = transformed();
  const isModule = job.format === "module" || !isCommonJs(stripped.code);
  const format = job.format ?? (isModule ? "module" : "commonjs");
  const isConverted = isModule && format === "commonjs";
  const lacksMetadata = emit.emitDecoratorMetadata && stripped.code.includes("__decorateClass(");
  const warning = lacksMetadata ? `${filename}: ${NO_METADATA}` : undefined;
  const output = isConverted ? withFirstLine(USE_STRICT, transformed("cjs")) : stripped;
  return { ...output, format, isConverted, warning };
}

function faultOf(
  { text, location }: Message,
  { filename, source }: Job,
  piped: Rewritten | undefined,
): PipewrightError | undefined {
  if (!location) return undefined;
  // esbuild counts columns in bytes.
  const column = Buffer.from(location.lineText).toString("utf8", 0, location.column).length;
  const offset = new Lines(piped?.text ?? source).offsetAt({ line: location.line - 1, column });
  return new PipewrightError(text, {
    filename,
    source,
    offset: piped?.sourceStart(offset) ?? offset,
  });
}
