import { readFileSync } from "node:fs";
import path from "node:path";
import { PipewrightError } from "../compiler/errors";
import { decode, type Encoding } from "../project/encoding";
import { statOf } from "../project/files";
import { Lines } from "../compiler/text/lines";
import { Refusal } from "./edit/refusal";

export interface Draft {
  file: string;
  /** Nothing for a new file. */
  original: string | undefined;
  text: string;
  encoding: Encoding;
}

/** All that `init` would change and say. Nothing is written until it is complete. */
export class Plan {
  /** What the user has to do. */
  readonly steps = new Set<string>();
  /** Tools that cannot read pipes, each with what to do about it. */
  readonly warnings = new Set<string>();
  private readonly drafts = new Map<string, Draft>();

  constructor(readonly folder: string) {}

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

  /** If the file cannot be read or `change` refuses, the user is asked to do what `advice` says. */
  edit(file: string, advice: string, change: (text: string) => string): boolean {
    try {
      const text = change(this.read(file));
      const draft = this.drafts.get(file) ?? { file, original: undefined, encoding: "utf-8" };
      this.drafts.set(file, { ...draft, text });
      return true;
    } catch (error) {
      this.steps.add(`${this.obstacleIn(file, error)}\n${advice}`);
      return false;
    }
  }

  private obstacleIn(file: string, error: unknown): string {
    const name = this.nameOf(file);
    if (error instanceof PipewrightError) return `${name} was left alone. ${error.reason}`;
    if (!(error instanceof Refusal)) throw error;
    if (error.offset === undefined) return `${name} was left alone, as ${error.message}.`;
    const { line, column } = new Lines(this.read(file)).positionAt(error.offset);
    return `${name}:${line + 1}:${column + 1}: left alone, as ${error.message}.`;
  }
}
