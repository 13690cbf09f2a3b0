import path from "node:path";
import { readText } from "../project/encoding";
import { mayBePiped, projectFile } from "../project/projections";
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
  readonly projections = new Map<string, Projection>();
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
    const options = this.ownersOptions.get(fileName) ?? this.options;
    const projection = projectFile(fileName, source, options);
    if (projection) this.projections.set(fileName, projection);
    return projection?.text ?? this.given.overlay?.get(path.resolve(fileName));
  }

  textOf(fileName: string): string | undefined {
    return this.given.overlay?.get(path.resolve(fileName)) ?? readText(fileName);
  }
}
