import type { TsConfigJson } from "get-tsconfig";
import type { Settings } from "../../compiler/options";

export type Format = "module" | "commonjs";

/** The options of a tsconfig.json that bear on the code that runs. */
export const EMIT_OPTIONS = [
  "alwaysStrict",
  "emitDecoratorMetadata",
  "experimentalDecorators",
  "importsNotUsedAsValues",
  "jsx",
  "jsxFactory",
  "jsxFragmentFactory",
  "jsxImportSource",
  "module",
  "preserveValueImports",
  "strict",
  "strictNullChecks",
  "target",
  "useDefineForClassFields",
  "verbatimModuleSyntax",
] as const;

export type EmitOptions = Pick<TsConfigJson.CompilerOptions, (typeof EMIT_OPTIONS)[number]>;

/** All that making a file runnable may read, as it is also the key in the cache. */
export interface Job {
  filename: string;
  source: string;
  settings: Settings;
  /** Undefined where the file's syntax decides. */
  format: Format | undefined;
  /** Set if the CommonJS stands in for an ES module: a true one, or one that may mean CommonJS. */
  standsFor?: "module" | "either";
  emit: EmitOptions;
  /** The Node that runs the code, such as `node22.12.0`. */
  target: string;
}

export interface Runnable {
  /** JavaScript, with an inline source map. */
  code: string;
  format: Format;
  /** Whether `import` and `export` were turned into CommonJS. */
  isConverted?: boolean;
  /** What a stand-in exports. Any `export *` comes last. */
  exports?: Export[];
  /** The exports of a stand-in that its code assigns to. */
  liveExports?: string[];
  warning?: string;
}

/** `export { imported as name } from`. An `export *` has only `from`, and a local only `name`. */
export interface Export {
  name?: string;
  from?: string;
  imported?: string;
}

export function isPlainJavaScript(filename: string): boolean {
  return /\.[cm]?js$/.test(filename);
}

export function languageOf(filename: string): "js" | "jsx" | "ts" | "tsx" {
  return filename.replace(/^.*\.[cm]?/is, "").toLowerCase() as "js";
}

export function hasClassicJsx({ jsx, jsxFactory }: EmitOptions): boolean {
  return jsx === "react" || (!!jsxFactory && !jsx?.startsWith("react-jsx"));
}
