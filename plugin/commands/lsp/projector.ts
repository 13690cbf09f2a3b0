import type { PipedFile } from "../../editing/piped-file";
import { PipewrightError } from "../../compiler/errors";
import { pipedFile, refusedFile } from "../../project/piped-file";
import { mayBePiped } from "../../project/projections";
import { isCandidate } from "../../compiler/parse/candidates";
import { Configs } from "./configs";
import { MappedFile } from "./mapping";

/** Projects files, each version once. */
export class Projector {
  readonly configs = new Configs();
  private readonly latest = new Map<string, MappedFile>();

  /** Gives nothing for a file without pipes. */
  project(fileName: string, source: string): MappedFile | undefined {
    const known = this.latest.get(fileName);
    if (known?.piped.source === source) return known;
    const piped = mayBePiped(fileName) && this.read(fileName, source);
    if (piped) this.latest.set(fileName, new MappedFile(fileName, piped));
    else this.latest.delete(fileName);
    return this.latest.get(fileName);
  }

  forgetOptions(): void {
    this.configs.forget();
    this.latest.clear();
  }

  private read(fileName: string, source: string): PipedFile | null {
    try {
      return pipedFile(fileName, source, this.configs.optionsFor(fileName));
    } catch (error) {
      // Whatever went wrong, the server must not keep an earlier text, on which it would base edits.
      const reason =
        error instanceof PipewrightError
          ? `tsconfig.json: ${error.message}`
          : `Pipewright failed on this file: ${String(error)}`;
      return isCandidate(source) ? refusedFile(fileName, source, reason) : null;
    }
  }
}
