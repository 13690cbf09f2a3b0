import path from "node:path";
import { PipewrightError } from "../compiler/errors";
import { isCandidate } from "../compiler/parse/candidates";
import { cached } from "../project/cache";
import { readText } from "../project/encoding";
import { mayBePiped, projectFile } from "../project/projections";
import { settingsFor } from "../project/settings";
import type { Options } from "../compiler/options";
import type { Projection } from "../compiler/targets/check/projection";

export interface SourcesOptions {
  /** They win over those in a tsconfig.json. */
  options?: Options;
  /** Text that stands in for a file's own, by absolute path. */
  overlay?: ReadonlyMap<string, string>;
  /** Hears of each file, configs included. */
  beforeReading?: (fileName: string) => void;
}

/** What a compiler reads in one check of a project and of those that it references. */
export class Sources {
  /** Those of the present project, by the compiler's name for the file. */
  readonly projections = new Projections();
  private options: Options = {};
  private readonly ownersOptions = new Map<string, Options>();

  constructor(private readonly given: SourcesOptions) {}

  /** `options` are those in the project's tsconfig.json. */
  startProject(options: Options): void {
    this.options = { ...options, ...this.given.options };
    this.projections.clear();
  }

  /** These files keep the present options when a later project reads them. */
  claim(fileNames: string[]): void {
    for (const fileName of fileNames) this.ownersOptions.set(fileName, this.options);
  }

  /** The text that the checker reads in place of a file, or `undefined` if that is the file itself. */
  substitute(fileName: string): string | undefined {
    this.given.beforeReading?.(fileName);
    const source = mayBePiped(fileName) ? this.textOf(fileName) : undefined;
    if (source === undefined) return undefined;
    const text = this.projections.add(fileName, source, this.optionsOf(fileName));
    return text ?? this.given.overlay?.get(path.resolve(fileName));
  }

  optionsOf(fileName: string): Options {
    return this.ownersOptions.get(fileName) ?? this.options;
  }

  textOf(fileName: string): string | undefined {
    return this.given.overlay?.get(path.resolve(fileName)) ?? readText(fileName);
  }
}

interface Entry {
  hasFaults: boolean;
  projection: () => Projection | null;
}

/**
 * The piped files among those that were read. Most have no error, and then only their text is
 * needed. That comes from the cache, and the way back to the source is made on demand.
 */
export class Projections {
  /** The sources of the files that may have pipes. One that we cannot parse has no projection. */
  readonly candidates = new Map<string, string>();
  private readonly entries = new Map<string, Entry>();

  /** Gives the text for the checker, or nothing if the file has no pipes. */
  add(fileName: string, source: string, options: Options): string | undefined {
    if (!isCandidate(source)) return undefined;
    this.candidates.set(fileName, source);
    let made: Projection | null | undefined;
    const projection = (): Projection | null => (made ??= projectFile(fileName, source, options));
    // The text names our helpers by their path.
    const inputs = ["check", __dirname, fileName, source, settingsOrFault(fileName, options)];
    const summary = cached(inputs, () => {
      const result = projection();
      return result && { text: result.text, hasFaults: result.findings.faults.length > 0 };
    });
    if (summary) this.entries.set(fileName, { hasFaults: summary.hasFaults, projection });
    return summary?.text;
  }

  get(fileName: string): Projection | undefined {
    return this.entries.get(fileName)?.projection() ?? undefined;
  }

  has(fileName: string): boolean {
    return this.entries.has(fileName);
  }

  /** Whether there is something to report even if the checker finds nothing. */
  hasFaults(fileName: string): boolean {
    return this.entries.get(fileName)?.hasFaults ?? false;
  }

  keys(): Iterable<string> {
    return this.entries.keys();
  }

  clear(): void {
    this.candidates.clear();
    this.entries.clear();
  }
}

/** All that a file's texts depend on, besides its source and our version. */
export function settingsOrFault(fileName: string, options: Options): object | string {
  try {
    return settingsFor(fileName, options);
  } catch (error) {
    // The projection reports wrong options.
    if (error instanceof PipewrightError) return error.message;
    throw error;
  }
}
