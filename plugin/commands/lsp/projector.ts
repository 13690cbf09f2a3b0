import type { PipedFile } from "../../editing/piped-file";
import { PipewrightError } from "../../compiler/errors";
import { pipedFile, refusedFile } from "../../project/piped-file";
import { mayBePiped, optionsIn } from "../../project/projections";
import { isCandidate } from "../../compiler/parse/candidates";
import type { Options } from "../../compiler/options";
import { Tsconfigs } from "../../project/tsconfig";
import { MappedFile } from "./mapping";

/** Projects files, each version once. */
export class Projector {
  readonly configs = new Tsconfigs(["tsconfig.json", "jsconfig.json"]);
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

  /** Those in the `plugins` of the file's config, which the server does not read. Throws if wrong. */
  optionsFor(fileName: string): Options {
    const configs = [this.configs.ownerOf(fileName), this.configs.nearestTo(fileName)];
    return optionsIn(configs.map((config) => config?.compilerOptions.plugins).find(Boolean));
  }

  forgetOptions(): void {
    this.configs.forget();
    this.latest.clear();
  }

  private read(fileName: string, source: string): PipedFile | null {
    try {
      return pipedFile(fileName, source, this.optionsFor(fileName));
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
