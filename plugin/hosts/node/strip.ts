import path from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync, type Loader, type TransformFailure } from "esbuild";
import { getTsconfig } from "get-tsconfig";
import { PipewrightError } from "../../errors";
import { Lines } from "../../text/lines";

export type Format = "module" | "commonjs";

const configs = new Map<string, unknown>();

/** Removes types and JSX as the nearest tsconfig.json says, and follows an inline map in `code`. */
export function stripped(code: string, filename: string, format?: Format): string {
  const compilerOptions = getTsconfig(path.dirname(filename), "tsconfig.json", configs)?.config
    .compilerOptions;
  try {
    return transformSync(code, {
      loader: path
        .extname(filename)
        .replace(/^\.[cm]?/i, "")
        .toLowerCase() as Loader,
      format: format === "commonjs" ? "cjs" : undefined,
      platform: "node",
      target: `node${process.versions.node}`,
      jsx: compilerOptions?.jsxFactory ? "transform" : "automatic",
      tsconfigRaw: { compilerOptions },
      sourcefile: pathToFileURL(filename).href,
      sourcemap: "inline",
    }).code;
  } catch (error) {
    const [first] = (error as Partial<TransformFailure>).errors ?? [];
    if (!first?.location) throw error;
    const { line, column, lineText } = first.location;
    // esbuild counts columns in bytes.
    const position = {
      line: line - 1,
      column: Buffer.from(lineText).toString("utf8", 0, column).length,
    };
    throw new PipewrightError(first.text, {
      filename,
      source: code,
      offset: new Lines(code).offsetAt(position),
    });
  }
}
