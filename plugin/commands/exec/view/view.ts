import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { PipewrightError } from "../../../compiler/errors";
import type { Projection } from "../../../compiler/targets/check/projection";
import { isOwnCode } from "../../../project/own-code";
import type { Tool } from "../../../project/tools";
import { withoutStack } from "../../../project/without-stack";
import { candidateIn, mayHavePipes, textFor } from "../texts";

/** These stand between a caller and the disk. */
const PASSES_CALLS_ON = /^node:(?:fs|internal\/fs\/|internal\/util|util)|\/graceful-fs\//;
const DEEPEST_CALLER = 12;

/** Taken before the view replaces it. */
export const readOnDisk = readFileSync;

/** The piped files as one process of a tool sees them. */
export class View {
  /** By absolute path, the source of each piped file when the tool last read it. */
  private readonly sources = new Map<string, string>();
  private readonly projections = new Map<string, Projection | null>();
  private readonly unreported = new Map<string, PipewrightError>();

  constructor(readonly tool: Tool) {
    // A tool that passes over a file which it cannot parse would give a wrong answer.
    process.on("exit", () => {
      for (const { message } of this.unreported.values()) process.stderr.write(`${message}\n`);
      if (this.unreported.size > 0) process.exitCode ||= 1;
    });
  }

  /** Node's loaders run what they read. */
  get isForLoaders(): boolean {
    const { text, readers, onlyLoads } = this.tool;
    return text === "run" && (onlyLoads === true || !readers);
  }

  /** Whether the code that is calling `fs` now is the tool's. */
  isToolCalling(): boolean {
    const caller = nearestCaller();
    if (caller.startsWith("node:internal/modules/")) return this.isForLoaders;
    return this.tool.readers?.test(caller) ?? !isOwnCode(path.normalize(caller));
  }

  /** What the tool gets in place of these bytes, if it is something else. */
  textOf(file: string, bytes: Buffer): string | undefined {
    this.sources.delete(file);
    this.unreported.delete(file);
    const source = mayHavePipes(file) ? candidateIn(bytes, file)?.text : undefined;
    if (source === undefined) return undefined;
    this.sources.set(file, source);
    try {
      return textFor(this.tool, file, source) ?? undefined;
    } catch (error) {
      if (!(error instanceof PipewrightError)) throw error;
      if (this.tool.text === "run") throw withoutStack(error);
      this.unreported.set(file, error);
      return source;
    }
  }

  sourceOf(fileName: string): string | undefined {
    return this.sources.get(path.resolve(fileName));
  }

  faultyFiles(): string[] {
    return [...this.unreported.keys()];
  }

  /** For a wrapper that moves the tool's reports. With types, it also adds the file's own faults. */
  projectionOf(fileName: string): Projection | undefined {
    const file = path.resolve(fileName);
    const source = this.sources.get(file);
    if (source === undefined) return undefined;
    if (this.tool.hasTypes) this.unreported.delete(file);
    if (this.projections.get(file)?.source !== source) {
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- a clean run needs no parser
      const { projectionFor } = require("../texts/check") as typeof import("../texts/check");
      this.projections.set(file, projectionFor(this.tool, file, source));
    }
    return this.projections.get(file) ?? undefined;
  }
}

/** The absolute path in an argument of `fs`, unless it is a file descriptor. */
export function pathIn(argument: unknown): string | undefined {
  if (argument instanceof URL)
    return argument.protocol === "file:" ? fileURLToPath(argument) : undefined;
  const isName = typeof argument === "string" || Buffer.isBuffer(argument);
  return isName ? path.resolve(argument.toString()) : undefined;
}

/** The file of the nearest code on the stack that is neither the view nor `skipped`, with slashes. */
export function nearestCaller(skipped = PASSES_CALLS_ON): string {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, {
    prepareStackTrace: (_: Error, frames: unknown) => frames,
    stackTraceLimit: DEEPEST_CALLER,
  });
  const frames = new Error().stack as unknown as NodeJS.CallSite[];
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return (
    frames
      .flatMap((frame) => frame.getFileName() ?? [])
      .filter((file) => !file.startsWith(__dirname))
      .map((file) => file.replaceAll("\\", "/"))
      .find((file) => !skipped.test(file)) ?? ""
  );
}
