/* eslint-disable @typescript-eslint/no-require-imports -- each compiler is loaded by the first file that needs it */
import { isCandidate } from "../../compiler/parse/candidates";
import type { Rewritten } from "../../compiler/text/rewritten";
import { sourceMapOf } from "../../compiler/text/source-map";
import { isPlainJavaScript, type Job, type Runnable } from "./job";
import { withInlineMap, type Stage } from "./stage";
import { isCommonJs } from "./syntax";

/** Gives null for a file that Node can run as it is. */
export function transpile(job: Job): Runnable | null {
  const { filename, source } = job;
  const piped = withoutPipes(job);
  const plain: Stage = piped
    ? { code: piped.text, maps: [sourceMapOf(piped, filename)] }
    : { code: source, maps: [] };
  const input = job.standsFor ? withLiveExports(plain, job) : plain;

  if (isPlainJavaScript(filename) && !job.standsFor) {
    if (!piped) return null;
    const format = job.format ?? (isCommonJs(input.code) ? "commonjs" : "module");
    const isReady = format === "module" || !job.format || isCommonJs(input.code);
    if (isReady) return { code: withInlineMap(input, job), format };
  }
  const output =
    (require("./oxc") as typeof import("./oxc")).withOxc(input, job) ??
    (require("./esbuild") as typeof import("./esbuild")).withEsbuild(input, job, piped);
  const { format, isConverted, exports, warning } = output;
  const { liveExports } = input as Partial<Runnable>;
  return { code: withInlineMap(output, job), format, isConverted, exports, liveExports, warning };
}

function withLiveExports(input: Stage, job: Job): Stage {
  const { code } = input;
  const mayHaveSome =
    /\bexport\s+(?:let|var)\b/.test(code) ||
    (/\bexport\s*\{/.test(code) && /\b(?:let|var)\b/.test(code));
  if (!mayHaveSome) return input;
  return (require("./live-exports") as typeof import("./live-exports")).withLiveExports(input, job);
}

function withoutPipes({ source, filename, settings }: Job): Rewritten | undefined {
  if (!isCandidate(source, settings.thenChains)) return undefined;
  const { compile } = require("../../compiler/compile") as typeof import("../../compiler/compile");
  const result = compile(source, filename, settings);
  return result.text === source ? undefined : result;
}
