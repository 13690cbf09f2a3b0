// TypeScript 7's API opens a project only from its tsconfig.json, so further options go in its text.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { readText } from "../project/encoding";
import { UsageError } from "../project/usage-error";
import type { NativeDiagnostic } from "./native-api";

const NO_INPUTS = "error TS18003:";

/** The options that `flags` set, as they would stand in `configFile`. tsc itself reads them. */
export function optionsOfFlags(load: NodeJS.Require, configFile: string, flags: string[]): object {
  if (flags.length === 0) return {};
  const tsc = path.join(load.resolve("typescript/package.json"), "../bin/tsc");
  const args = [tsc, "--showConfig", "--pretty", "false", "--project", configFile, ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  // With no file to check, no option matters. Opening the project reports that fault.
  if (stdout.includes(NO_INPUTS)) return {};
  if (status !== 0) throw new UsageError((stdout + stderr).replace(/^error TS\d+: /, "").trim());
  const { compilerOptions } = JSON.parse(stdout) as { compilerOptions: object };
  const isNamed = (name: string): boolean =>
    flags.some((flag) => flag.toLowerCase() === `--${name.toLowerCase()}`);
  return Object.fromEntries(Object.entries(compilerOptions).filter(([name]) => isNamed(name)));
}

/** A tsconfig.json as the compiler is to read it. */
export class ConfigWithOptions {
  private readonly original: string;
  private readonly insertion: Insertion | undefined;

  constructor(
    private readonly file: string,
    options: object,
  ) {
    this.original = readText(file) ?? "";
    this.insertion = insertionOf(options, this.original);
  }

  /** Nothing for any other file. */
  textFor(fileName: string): string | undefined {
    if (!this.insertion || path.resolve(fileName) !== this.file) return undefined;
    const { offset, text } = this.insertion;
    return this.original.slice(0, offset) + text + this.original.slice(offset);
  }

  /** With those in the config at their places in its own text. */
  movedBack(diagnostics: NativeDiagnostic[]): NativeDiagnostic[] {
    const { offset = 0, text = "" } = this.insertion ?? {};
    const moved = (at: number): number => (at > offset ? Math.max(offset, at - text.length) : at);
    return diagnostics.map((diagnostic) =>
      path.resolve(diagnostic.fileName ?? "") === this.file
        ? { ...diagnostic, pos: moved(diagnostic.pos), end: moved(diagnostic.end) }
        : diagnostic,
    );
  }
}

interface Insertion {
  offset: number;
  text: string;
}

/** What puts `options` last among the compiler options of a config, where they win. */
function insertionOf(options: object, config: string): Insertion | undefined {
  const root = parseTree(config);
  if (!root) return { offset: 0, text: JSON.stringify({ compilerOptions: options }) };
  const own = findNodeAtLocation(root, ["compilerOptions"]);
  const { type, offset, children } = own ?? root;
  if (type !== "object") return undefined;
  const members = JSON.stringify(own ? options : { compilerOptions: options }).slice(1, -1);
  const last = children?.at(-1);
  return last
    ? { offset: last.offset + last.length, text: `,${members}` }
    : { offset: offset + 1, text: members };
}
