import path from "node:path";
import type { Location, LocationLink } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { NODE_MODULES, statOf } from "../../project/files";
import type { Tsconfigs } from "../../project/tsconfig";
import { fileNameOf, uriOf } from "./file-names";
import type { Peer } from "./peer";

const IMPORT = /\b(?:from|import\s*\(?|require\s*\(|path\s*=)\s*["']([^"'\r\n]+)["']/g;
const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

/** Changes whenever the text's imports do. */
export function importsKey(text: string): string {
  return text.match(IMPORT)?.join() ?? "";
}

/**
 * The user's files that a file imports, directly or not. It is a quick guess, which decides only
 * which files are loaded first.
 */
export async function importedFrom(
  start: string,
  textOf: (fileName: string) => string | undefined,
  server: Peer,
  configs: Tsconfigs,
): Promise<string[]> {
  const files = new Set<string>();
  const seen = new Set<string>();

  async function visit(fileName: string | undefined): Promise<void> {
    if (!fileName || files.has(fileName) || NODE_MODULES.test(fileName)) return;
    files.add(fileName);
    const text = textOf(fileName) ?? "";
    const visits = [...text.matchAll(IMPORT)].map(
      async ({ 0: whole, 1: specifier = "", index }) => {
        const local = specifier.startsWith(".") && path.join(fileName, "..", specifier);
        const key = local || `${configs.nearestTo(fileName)?.file} ${specifier}`;
        if (seen.has(key)) return;
        seen.add(key);
        const end = index + whole.length - 1;
        await visit(
          (local && scriptAt(local)) || (await definitionAt(fileName, text, end, server)),
        );
      },
    );
    await Promise.all(visits);
  }

  await visit(start);
  return [...files];
}

function scriptAt(name: string): string | undefined {
  const stems = [name.replace(/\.[cm]?[jt]sx?$/, ""), path.join(name, "index")];
  return stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension)).find(statOf);
}

/** The server knows `paths`, workspaces and the rest of resolution. */
async function definitionAt(
  fileName: string,
  text: string,
  offset: number,
  server: Peer,
): Promise<string | undefined> {
  const uri = uriOf(fileName);
  const position = TextDocument.create(uri, "", 0, text.slice(0, offset)).positionAt(offset);
  const places = await server
    .ask<(Location | LocationLink)[] | null>("textDocument/definition", {
      textDocument: { uri },
      position,
    })
    .catch(() => null);
  const place = places?.[0];
  return place && fileNameOf("uri" in place ? place.uri : place.targetUri);
}
