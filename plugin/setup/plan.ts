import { readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { PipewrightError } from "../compiler/errors";
import { Lines } from "../compiler/text/lines";
import { writeAtomically } from "../project/atomic-write";
import { decode, encode, type Encoding } from "../project/encoding";
import { statOf } from "../project/files";
import { isIgnored, reasonToKeep } from "../project/ignored";
import { Refusal } from "./edit/refusal";
import { packageManagerOf, type PackageManager } from "./package-manager";

export interface Draft {
  file: string;
  /** Nothing for a new file. */
  original: string | undefined;
  /** Empty for a file that is to be removed. */
  text: string;
  encoding: Encoding;
}

/** All that a command would change in a project's setup, and say. Nothing is written until it is complete. */
export class Plan {
  /** What the user has to do. */
  readonly steps = new Set<string>();
  /** Tools that cannot read pipes, each with what to do about it. */
  readonly warnings = new Set<string>();
  /** Those of both that keep a tool from reading pipes, in a line each, and as often as they were met. */
  readonly obstacles: string[] = [];
  readonly manager: PackageManager;
  /** Rises with each edit. */
  revision = 0;
  private readonly drafts = new Map<string, Draft>();

  constructor(readonly folder: string) {
    this.manager = packageManagerOf(folder);
  }

  get changes(): Draft[] {
    return [...this.drafts.values()].filter(({ original, text }) => text !== original);
  }

  nameOf(file: string): string {
    return path.relative(this.folder, file).replaceAll(path.sep, "/");
  }

  /** With the changes so far. A file that is not there is empty. */
  read(file: string): string {
    const known = this.drafts.get(file);
    if (known || !statOf(file)) return known?.text ?? "";
    const { text, encoding } = decode(readFileSync(file), this.nameOf(file));
    this.drafts.set(file, { file, original: text, text, encoding });
    return text;
  }

  /** Nothing if the file is in an encoding that is not read. */
  readIfText(file: string): string | undefined {
    try {
      return this.read(file);
    } catch (error) {
      if (error instanceof PipewrightError) return undefined;
      throw error;
    }
  }

  /** If the file is not ours to edit or `change` refuses, the user is asked to do what `advice` says. */
  edit(file: string, advice: string, change: (text: string) => string): boolean {
    try {
      const before = this.read(file);
      const text = change(before);
      if (text === before) return true;
      const draft = this.drafts.get(file) ?? { file, original: undefined, text, encoding: "utf-8" };
      const reason = this.changes.includes(draft) ? undefined : this.reasonToKeep(file);
      if (reason) throw new Refusal(reason);
      this.drafts.set(file, { ...draft, text });
      this.revision++;
      return true;
    } catch (error) {
      this.ask(this.obstacleIn(file, error), advice);
      return false;
    }
  }

  /** Asks for a step by hand, without which a tool cannot read pipes. */
  ask(obstacle: string, advice: string): void {
    this.steps.add(`${obstacle}\n${advice}`);
    this.obstacles.push(obstacle);
  }

  /** Names a tool that cannot read pipes. */
  warn(tool: string, wayRound: string): void {
    this.warnings.add(`${tool}. ${wayRound}`);
    this.obstacles.push(`${tool} cannot read pipes.`);
  }

  isIgnored(file: string): boolean {
    return isIgnored(file, this.folder);
  }

  placeOf(file: string, offset: number): string {
    const { line, column } = new Lines(this.read(file)).positionAt(offset);
    return `${this.nameOf(file)}:${line + 1}:${column + 1}`;
  }

  /** Makes all of the changes or none. A file that cannot be removed is a step for the user. */
  write(): void {
    const kept = this.changes.filter(({ text }) => text !== "");
    writeAtomically(kept.map(({ file, text, encoding }) => [file, encode(text, encoding)]));
    for (const { file } of this.changes.filter(({ text }) => text === "")) {
      try {
        rmSync(file);
      } catch (error) {
        this.drafts.delete(file);
        this.steps.add(`Remove ${this.nameOf(file)}. ${(error as Error).message}`);
      }
    }
  }

  diffs(): string[] {
    const options = { context: 2, headerOptions: FILE_HEADERS_ONLY };
    return this.changes.map(({ file, original, text }) => {
      const before = original === undefined ? "/dev/null" : `a/${this.nameOf(file)}`;
      const after = text === "" ? "/dev/null" : `b/${this.nameOf(file)}`;
      return createTwoFilesPatch(
        before,
        after,
        original ?? "",
        text,
        undefined,
        undefined,
        options,
      );
    });
  }

  private reasonToKeep(file: string): string | undefined {
    if (this.nameOf(file).startsWith("../")) return "it lies outside this folder";
    return this.isIgnored(file) ? "it is ignored or installed" : reasonToKeep(file);
  }

  private obstacleIn(file: string, error: unknown): string {
    const name = this.nameOf(file);
    if (error instanceof PipewrightError) return `${name} was left alone. ${error.reason}`;
    if (!(error instanceof Refusal)) throw error;
    if (error.offset === undefined) return `${name} was left alone, as ${error.message}.`;
    return `${this.placeOf(file, error.offset)}: left alone, as ${error.message}.`;
  }
}
