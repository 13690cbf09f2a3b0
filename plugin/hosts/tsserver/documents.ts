import type ts from "typescript";
import type { OurText } from "../../codemods/guard";
import type { PipedFile } from "../../editing/piped-file";
import type { Files } from "../../editing/safe-edits";
import type { View } from "../../editing/view";
import { PipewrightError } from "../../compiler/errors";
import { LOWEST, requireHost } from "../../project/host-version";
import { mayHavePipes, pipedFile, plainText, refusedFile } from "../../project/piped-file";
import { mayBePiped, optionsIn } from "../../project/projections";
import type { Options } from "../../compiler/options";
import type { TypeScript } from "../../typescript/diagnostics";

/** Gives nothing for a file without pipes. */
export type ViewOf = (fileName: string) => View | undefined;

/** The `plugins` of the tsconfig.json that holds for a file, or null to leave the file alone. */
export type EntriesFor = (fileName: string) => unknown[] | null;

/** A project's piped files, as they stand in the editor. */
export class Documents implements Files {
  // tsserver keeps one snapshot for each version of a file.
  private readonly known = new WeakMap<
    ts.IScriptSnapshot,
    { config: string; file: PipedFile | null }
  >();

  constructor(
    private readonly typescript: TypeScript,
    private readonly info: ts.server.PluginCreateInfo,
    private readonly entriesFor: EntriesFor,
    private readonly isOurs = mayBePiped,
  ) {}

  /** Makes the language service read each piped file's checked text. */
  substituteInHost(): void {
    const host = this.info.languageServiceHost;
    const snapshotOf = host.getScriptSnapshot.bind(host);
    const versionOf = host.getScriptVersion.bind(host);
    host.getScriptSnapshot = (fileName): ts.IScriptSnapshot | undefined => {
      const snapshot = snapshotOf(fileName);
      const view = this.checked(fileName);
      return view ? this.typescript.ScriptSnapshot.fromString(view.text) : snapshot;
    };
    // Projects share parsed files by version, and another may read this file in another way.
    host.getScriptVersion = (fileName): string =>
      versionOf(fileName) + (mayBePiped(fileName) ? this.config : "");
  }

  readonly checked: ViewOf = (fileName) => this.piped(fileName)?.checked;

  readonly shape: ViewOf = (fileName) => this.piped(fileName)?.shape;

  piped(fileName: string): PipedFile | null {
    const snapshot = this.isOurs(fileName) && this.snapshotOf(fileName);
    if (!snapshot) return null;
    const { config } = this;
    let document = this.known.get(snapshot);
    if (document?.config !== config) {
      document = { config, file: this.read(fileName) };
      this.known.set(snapshot, document);
    }
    return document.file;
  }

  plain(fileName: string): OurText {
    return plainText(fileName, this.sourceOf(fileName), () => this.optionsFor(fileName));
  }

  /** The files that the server reads without some of their text. An open one may be another project's. */
  incomplete(): PipedFile[] {
    const { project } = this.info;
    const open = [...project.projectService.openFiles.keys()].flatMap(
      (path) => project.projectService.getScriptInfoForPath(path)?.fileName ?? [],
    );
    return [...new Set([...project.getFileNames(), ...open])]
      .flatMap((fileName) => this.piped(fileName) ?? [])
      .filter((file) => !file.isWhole);
  }

  formatOf(fileName: string): ts.FormatCodeSettings {
    const path = this.typescript.server.toNormalizedPath(fileName);
    return this.info.project.projectService.getFormatCodeOptions(path);
  }

  hasPipes(): boolean {
    return this.info.project.getFileNames().some((fileName) => this.piped(fileName));
  }

  sourceOf(fileName: string): string {
    const snapshot = this.snapshotOf(fileName);
    return snapshot?.getText(0, snapshot.getLength()) ?? "";
  }

  /**
   * Gives null for a file that is none of our business.
   * @throws {PipewrightError} if the options are wrong, or TypeScript is too old.
   */
  optionsFor(fileName: string): Options | null {
    const entries = this.isOurs(fileName) && this.entriesFor(fileName);
    if (!entries) return null;
    const { version } = this.typescript;
    requireHost("Pipewright's editor plugin", "TypeScript", version, LOWEST.typescript);
    try {
      return optionsIn(entries);
    } catch (error) {
      if (!(error instanceof PipewrightError)) throw error;
      throw new PipewrightError(`tsconfig.json: ${error.message}`);
    }
  }

  private get config(): string {
    return JSON.stringify(this.info.project.getCompilerOptions().plugins ?? []);
  }

  private snapshotOf(fileName: string): ts.IScriptSnapshot | undefined {
    return this.info.project.projectService.getScriptInfo(fileName)?.getSnapshot();
  }

  private read(fileName: string): PipedFile | null {
    const source = this.sourceOf(fileName);
    try {
      const options = mayHavePipes(source) && this.optionsFor(fileName);
      return options ? pipedFile(fileName, source, options) : null;
    } catch (error) {
      if (error instanceof PipewrightError) return refusedFile(fileName, source, error.message);
      throw error;
    }
  }
}
