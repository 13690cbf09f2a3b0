import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { compile } from "../../compile";
import { PipewrightError } from "../../errors";
import { isCandidate } from "../../parse/candidates";
import { isScriptFile } from "../../parse/dialects";
import { sourceMapOf } from "../../text/source-map";
import { decode } from "../../io/encoding";
import { NODE_MODULES } from "../../io/files";
import { dataUrlOf, withMapComment } from "../../text/map-comment";
import { manifestFor, settingsFor } from "../../io/settings";
import { withoutStack } from "../../io/without-stack";
import { stripped, type Format } from "./strip";

export interface Runnable {
  code: string;
  format: Format;
}

export function isOurs(filename: string): boolean {
  return isScriptFile(filename) && !NODE_MODULES.test(filename);
}

/**
 * A file as JavaScript with an inline source map, or null if Node can run it as it is. `forced` is
 * the format to give, whatever the file's own.
 */
export function toRunnable(filename: string, forced?: Format): Runnable | null {
  const bytes = readFileSync(filename);
  const isPlain = /\.[cm]?js$/.test(filename);
  // In UTF-16, a zero byte stands beside each character of an operator.
  if (isPlain && !isCandidate(bytes.toString().replaceAll("\0", ""))) return null;
  try {
    const { text: source } = decode(bytes, filename);
    const result = compile(source, filename, settingsFor(filename));
    if (isPlain && result.text === source) return null;
    const mapped = (): string =>
      withMapComment(result.text, dataUrlOf(sourceMapOf(result, pathToFileURL(filename).href)));
    const input = result.text === source ? source : mapped();

    const code = isPlain ? input : stripped(input, filename);
    const declared = declaredFormat(filename);
    const isModule = declared === "module" || !isCommonJs(code);
    const format = forced ?? declared ?? (isModule ? "module" : "commonjs");
    const needsConverting = format === "commonjs" && isModule;
    return { code: needsConverting ? stripped(input, filename, format) : code, format };
  } catch (error) {
    throw error instanceof PipewrightError ? withoutStack(error) : error;
  }
}

function declaredFormat(filename: string): Format | undefined {
  if (/\.m[jt]s$/i.test(filename)) return "module";
  if (/\.c[jt]s$/i.test(filename)) return "commonjs";
  const { type } = manifestFor(filename);
  return type === "module" || type === "commonjs" ? type : undefined;
}

/** As Node decides it: a file is CommonJS if it compiles as such. */
function isCommonJs(code: string): boolean {
  try {
    compileFunction(code.replace(/^#!/, "//"), [
      "exports",
      "require",
      "module",
      "__filename",
      "__dirname",
    ]);
    return true;
  } catch {
    return false;
  }
}
