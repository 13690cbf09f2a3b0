import path from "node:path";
import { FileChangeType } from "vscode-languageserver";
import { mayBePiped } from "../../project/projections";
import { isCandidate } from "../../compiler/parse/candidates";
import type { CompilerApi } from "./compiler-api";
import { Disk } from "./disk";
import type { Documents } from "./documents";
import { uriOf } from "./file-names";
import { importedFrom, importsKey } from "./imports";
import type { NativeServer } from "./native-server";
import type { Projector } from "./projector";

const HOLDS_OPTIONS = /^(?:package|[jt]sconfig.*)\.json$/;
/** How many files are opened in one go. A request may have to wait for that many. */
const BATCH = 20;
const QUIET_MS = 200;

interface Listener {
  /** Answers that the editor has may be out of date. */
  onChange: () => void;
  onError: (error: unknown) => void;
}

/**
 * Gets the piped files that the editor has not opened into the server, which would give their
 * exports wrong types. Opening them all takes a while, so those that a file imports come first.
 * The rest follow in a survey of the server's projects.
 */
export class ClosedFiles {
  readonly disk: Disk;
  /** The server has the right text of these. */
  private readonly loaded = new Set<string>();
  /** These were in a project when all of its files were loaded. */
  private surveyed = new Set<string>();
  private survey: Promise<void> | undefined;
  private needsSurvey = false;
  private readonly importsLoaded = new Map<string, Promise<unknown>>();
  private readonly importKeys = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    root: string,
    private readonly server: NativeServer,
    private readonly api: CompilerApi,
    private readonly documents: Documents,
    private readonly projector: Projector,
    private readonly listener: Listener,
  ) {
    this.disk = new Disk(root, () => this.loadRestSoon());
  }

  /** The editor opened or changed a file, which may bring other files in. */
  noteEdit(fileName: string): void {
    const key = importsKey(this.documents.editorDocument(fileName)?.getText() ?? "");
    if (this.importKeys.get(fileName) === key) return;
    this.importKeys.set(fileName, key);
    this.invalidate();
  }

  /** The editor closed a file, so its text on disk counts again. */
  noteClose(fileName: string): void {
    this.importKeys.delete(fileName);
    this.documents.closeInEditor(fileName, this.disk.read(fileName));
    this.invalidate();
  }

  /** Loads what the types in a file depend on. */
  async loadFor(fileName: string): Promise<void> {
    this.applyDiskChanges();
    if (this.surveyed.has(fileName)) return this.finishSurvey().catch(this.listener.onError);
    if (!this.importsLoaded.has(fileName)) {
      const textOf = (name: string): string | undefined =>
        this.documents.serverText(name) ?? this.disk.read(name);
      const imported = importedFrom(fileName, textOf, this.server, this.projector.configs);
      this.importsLoaded.set(
        fileName,
        imported.then((names) => this.load(names)),
      );
    }
    await this.importsLoaded.get(fileName);
  }

  /** Loads all files of the projects that the server has now. Gives whether that changed any. */
  async loadAll(): Promise<boolean> {
    const before = this.documents.closedRevision;
    this.disk.suspectAll();
    this.applyDiskChanges();
    this.needsSurvey = true;
    await this.finishSurvey();
    return this.documents.closedRevision !== before;
  }

  loadRestSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.applyDiskChanges();
      this.finishSurvey().catch(this.listener.onError);
    }, QUIET_MS);
  }

  private invalidate(): void {
    this.needsSurvey = true;
    this.importsLoaded.clear();
  }

  private async finishSurvey(): Promise<void> {
    while (this.survey ?? this.needsSurvey) {
      await (this.survey ??= this.runSurvey().finally(() => (this.survey = undefined)));
    }
  }

  private async runSurvey(): Promise<void> {
    this.needsSurvey = false;
    const before = this.documents.closedRevision;
    const fileNames = (await this.api.fileNames(this.documents.editorUris)).filter(mayBePiped);
    await this.load(fileNames);
    if (this.documents.closedRevision === before) {
      this.surveyed = new Set(fileNames);
      return;
    }
    // An opened file may have brought its own project in.
    this.needsSurvey = true;
    this.listener.onChange();
  }

  private async load(fileNames: string[]): Promise<void> {
    const isMissing = (name: string): boolean => mayBePiped(name) && !this.loaded.has(name);
    const candidates: string[] = [];
    for (const fileName of fileNames) {
      if (!isMissing(fileName)) continue;
      const text = this.disk.read(fileName);
      if (text === undefined || !isCandidate(text) || this.documents.editorDocument(fileName)) {
        this.loaded.add(fileName);
        continue;
      }
      this.documents.reserve(fileName, text);
      if (candidates.push(fileName) % BATCH === 0) await this.prepare(candidates.slice(-BATCH));
    }
    for (const fileName of candidates.filter(isMissing)) this.reload(fileName);
  }

  /** Projects files while the server opens them. */
  private async prepare(fileNames: string[]): Promise<void> {
    const opened = this.server.catchUp(fileNames.slice(-1).map(uriOf));
    await this.server.written;
    for (const name of fileNames) this.projector.project(name, this.disk.read(name) ?? "");
    await opened;
  }

  private reload(fileName: string): void {
    this.documents.readFromDisk(fileName, this.disk.read(fileName));
    this.loaded.add(fileName);
  }

  private applyDiskChanges(): void {
    const changes = this.disk.takeChanges().filter(
      // Saving a script changes nothing, as the editor's text counts.
      ({ fileName, type }) =>
        type !== FileChangeType.Changed ||
        !mayBePiped(fileName) ||
        !this.documents.editorDocument(fileName),
    );
    if (changes.length === 0) return;
    if (changes.some(({ fileName }) => HOLDS_OPTIONS.test(path.basename(fileName)))) {
      this.projector.forgetOptions();
      this.documents.reproject();
      for (const fileName of this.loaded) this.reload(fileName);
    }
    for (const { fileName } of changes) if (this.loaded.has(fileName)) this.reload(fileName);
    this.server.tell("workspace/didChangeWatchedFiles", {
      changes: changes.map(({ fileName, type }) => ({ uri: uriOf(fileName), type })),
    });
    this.invalidate();
    this.listener.onChange();
  }
}
