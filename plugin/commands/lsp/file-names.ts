import { URI } from "vscode-uri";

/** One spelling for each file, as editors and the server escape URIs differently. */
export function fileNameOf(uri: string): string {
  return uri.startsWith("file:") ? URI.parse(uri).fsPath : uri;
}

export function uriOf(fileName: string): string {
  return URI.file(fileName).toString();
}

export function languageOf(fileName: string): string {
  const language = /\.[cm]?tsx?$/i.test(fileName) ? "typescript" : "javascript";
  return /x$/i.test(fileName) ? `${language}react` : language;
}

/** A path of the server's, spelt as `fileNameOf` does. */
export function normalised(fileName: string): string {
  return URI.file(fileName).fsPath;
}
