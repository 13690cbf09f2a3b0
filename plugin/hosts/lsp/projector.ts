import { PipedFile } from "../../editing/piped-file";
import { PipewrightError } from "../../errors";
import { settingsFor } from "../../io/settings";
import { pipedFile } from "../../io/piped-file";
import { isCandidate } from "../../parse/candidates";
import { unreadable } from "../../targets/check/project";
import { mayBePiped, optionsIn } from "../../io/projections";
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
      return pipedFile(fileName, source, optionsIn(this.configs.pluginsFor(fileName)));
    } catch (error) {
      if (!(error instanceof PipewrightError)) throw error;
      if (!isCandidate(source)) return null;
      const projection = unreadable(source, `tsconfig.json: ${error.message}`, 0);
      return new PipedFile(projection, fileName, () => settingsFor(fileName));
    }
  }
}
