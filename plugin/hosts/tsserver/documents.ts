import type ts from "typescript";
import { PipewrightError } from "../../errors";
import { isCandidate } from "../../parse/candidates";
import { projectShape, unreadable } from "../../targets/check/project";
import type { Projection } from "../../targets/check/projection";
import { settingsFor } from "../../io/settings";
import type { TypeScript } from "../typescript/diagnostics";
import { mayBePiped, optionsIn, projectFile } from "../../io/projections";

/** Gives null for a file without pipes. */
export type ProjectionOf = (fileName: string) => Projection | null;

interface Document {
  /** The plugin entries that it was projected with, as JSON. */
  config: string;
  projection: Projection | null;
  shape?: Projection;
}

/** The projections of a project's files, as they stand in the editor. */
export class Documents {
  // tsserver keeps one snapshot for each version of a file.
  private readonly known = new WeakMap<ts.IScriptSnapshot, Document>();

  constructor(
    private readonly typescript: TypeScript,
    private readonly info: ts.server.PluginCreateInfo,
  ) {}

  /** Makes the language service read each piped file's projection. */
  substituteInHost(): void {
    const host = this.info.languageServiceHost;
    const snapshotOf = host.getScriptSnapshot.bind(host);
    const versionOf = host.getScriptVersion.bind(host);
    host.getScriptSnapshot = (fileName): ts.IScriptSnapshot | undefined => {
      const snapshot = snapshotOf(fileName);
      const projection = this.checked(fileName);
      return projection ? this.typescript.ScriptSnapshot.fromString(projection.text) : snapshot;
    };
    // Projects share parsed files by version, and another may read this file in another way.
    host.getScriptVersion = (fileName): string =>
      versionOf(fileName) + (mayBePiped(fileName) ? this.config : "");
  }

  /** What the checker reads. */
  readonly checked: ProjectionOf = (fileName) => this.documentAt(fileName)?.projection ?? null;

  /** What the features that know no types read. */
  readonly shape: ProjectionOf = (fileName) => {
    const document = this.documentAt(fileName);
    if (!document?.projection || document.projection.findings.isUnreadable)
      return document?.projection ?? null;
    return (document.shape ??= projectShape(
      document.projection.source,
      fileName,
      settingsFor(fileName, optionsIn(this.entries)),
    ));
  };

  private get entries(): unknown {
    return this.info.project.getCompilerOptions().plugins;
  }

  private get config(): string {
    return JSON.stringify(this.entries ?? []);
  }

  private documentAt(fileName: string): Document | undefined {
    if (!mayBePiped(fileName)) return undefined;
    const snapshot = this.info.project.projectService.getScriptInfo(fileName)?.getSnapshot();
    if (!snapshot) return undefined;
    const { config } = this;
    let document = this.known.get(snapshot);
    if (document?.config !== config) {
      document = {
        config,
        projection: this.project(fileName, snapshot.getText(0, snapshot.getLength())),
      };
      this.known.set(snapshot, document);
    }
    return document;
  }

  private project(fileName: string, source: string): Projection | null {
    try {
      return isCandidate(source) ? projectFile(fileName, source, optionsIn(this.entries)) : null;
    } catch (error) {
      if (error instanceof PipewrightError)
        return unreadable(source, `tsconfig.json: ${error.message}`, 0);
      throw error;
    }
  }
}
