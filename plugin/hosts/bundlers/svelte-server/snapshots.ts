import path from "node:path";
import type { Position } from "vscode-languageserver";
import { PipewrightError } from "../../../compiler/errors";
import { isCandidate } from "../../../compiler/parse/candidates";
import type { Rewritten } from "../../../compiler/text/rewritten";
import { sourceMapOf } from "../../../compiler/text/source-map";
import { compileComponent } from "../../../project/modules/components";
import { projectComponent, projectFile } from "../../../project/projections";
import { settingsFor } from "../../../project/settings";
import { ProjectedFiles, type ProjectedFile } from "./projected-file";
import type { Server } from "./server";

const SNAPSHOTS = "./plugins/typescript/DocumentSnapshot";

interface Snapshot {
  filePath: string;
  text: string;
  lineOffsets?: number[];
  /** Of a module. */
  originalText?: string;
  /** Of a component. */
  tsxMap?: object;
}

type Transform = (
  source: string,
  options: { filename?: string },
) => { map: object; htmlAst: unknown };

/** Makes the server read our text of each piped file, and place in the source what it finds there. */
export function projectSnapshots(server: Server): ProjectedFiles {
  const files = new ProjectedFiles();
  /** By the snapshot of a module, or the source map of a component. */
  const versions = new WeakMap<object, { file: ProjectedFile; ofText?: Snapshot }>();

  // The server adds types to SvelteKit's files. A twin of the snapshot adds them to our text.
  server.wrap<Snapshot, [], void>(
    SNAPSHOTS,
    "JSOrTSDocumentSnapshot.prototype.adjustText",
    (adjust) =>
      function () {
        const file = files.record(
          this.filePath,
          projectFile(this.filePath, this.originalText ?? ""),
        );
        if (!file) return adjust.call(this);
        const twin = copyOf(this, { originalText: file.projection.text });
        adjust.call(twin);
        this.text = twin.text;
        versions.set(this, { file, ofText: twin });
      },
  );

  // The editor sends unsaved changes by line and column of the source.
  server.wrap<Snapshot, [unknown], Snapshot>(
    SNAPSHOTS,
    "JSOrTSDocumentSnapshot.prototype.update",
    (update) =>
      function (changes) {
        const ofSource = copyOf(this, { text: this.originalText, lineOffsets: undefined });
        return update.call(versions.has(this) ? ofSource : this, changes);
      },
  );

  server.wrap(
    "svelte2tsx",
    "svelte2tsx",
    (transform: Transform): Transform =>
      (source, options) => {
        const { filename = "" } = options;
        const file = files.record(filename, projectComponent(filename, source));
        if (!file) return transform(source, options);
        try {
          // Its `map` is a getter, which makes a new one each time.
          const result = { ...transform(file.projection.text, options) };
          moveToSource(result.htmlAst, file.projection.rewritten);
          versions.set(result.map, { file });
          return result;
        } catch {
          // A fault in the markup is thrown again, with its place in the source.
          return transform(source, options);
        }
      },
  );

  for (const kind of ["JSOrTSDocumentSnapshot", "SvelteDocumentSnapshot"]) {
    const wrapMove = (
      name: string,
      move: (
        position: Position,
        file: ProjectedFile,
        own: (position: Position) => Position,
      ) => Position,
    ): void =>
      server.wrap<Snapshot, [Position], Position>(
        SNAPSHOTS,
        `${kind}.prototype.${name}`,
        (own) =>
          function (position) {
            const version = versions.get(this.tsxMap ?? this);
            return version
              ? move(position, version.file, own.bind(version.ofText ?? this))
              : own.call(this, position);
          },
      );
    wrapMove("getOriginalPosition", (position, file, own) => file.toSource(own(position)));
    wrapMove("getGeneratedPosition", (position, file, own) => own(file.toText(position)));
  }

  // Svelte's compiler gives warnings of its own.
  server.wrap<unknown, [unknown, { preprocess?: unknown } | undefined], unknown>(
    "./plugins/svelte/SvelteDocument",
    "TranspiledSvelteDocument.create",
    (create) => (document, config) =>
      create(document, {
        ...config,
        preprocess: [{ markup: compiled }, config?.preprocess ?? []].flat(),
      }),
  );
  return files;
}

function copyOf(snapshot: Snapshot, changes: Partial<Snapshot>): Snapshot {
  const blank = Object.create(Object.getPrototypeOf(snapshot) as object) as Snapshot;
  return Object.assign(blank, snapshot, changes);
}

function moveToSource(node: unknown, rewritten: Rewritten, seen = new Set<unknown>()): void {
  if (typeof node !== "object" || node === null || seen.has(node)) return;
  seen.add(node);
  const place = node as { start?: unknown; end?: unknown };
  if (typeof place.start === "number") place.start = rewritten.sourceStart(place.start);
  if (typeof place.end === "number") place.end = rewritten.sourceEnd(place.end);
  for (const child of Object.values(node)) moveToSource(child, rewritten, seen);
}

function compiled({
  content,
  filename,
}: {
  content: string;
  filename: string;
}): object | undefined {
  if (!isCandidate(content)) return undefined;
  try {
    const result = compileComponent(content, filename, settingsFor(filename));
    return { code: result.text, map: sourceMapOf(result, path.basename(filename)) };
  } catch (error) {
    // The fault comes with the type errors, at its place. Svelte's compiler would blame the first pipe.
    if (error instanceof PipewrightError && content.includes("|>")) return { code: "" };
    if (error instanceof PipewrightError) return undefined;
    throw error;
  }
}
